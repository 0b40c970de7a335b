export async function run() {
  throw new Error('This suite fails on purpose.');
}
