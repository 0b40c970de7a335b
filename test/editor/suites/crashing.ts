export async function run() {
  process.kill(process.pid, 'SIGKILL');
  await new Promise(() => {});
}
