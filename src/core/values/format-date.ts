/** ISO 8601, with the time only if it is not midnight. */
export function formatDate(milliseconds: number): string {
  return new Date(milliseconds)
    .toISOString()
    .replace(/T00:00:00\.000Z$|(\.000)?Z$/, '')
    .replace('T', ' ');
}
