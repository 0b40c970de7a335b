export type Attributes = Record<string, string | number | undefined>;

/** To a tenth of a pixel. */
export function rounded(value: number): string {
  return String(Math.round(10 * value) / 10 + 0);
}

/** XML has no place for most control characters. */
export function escapeXml(text: string): string {
  const entities: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };
  return text.replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, ' ').replace(/[&<>"]/g, (character) => entities[character]);
}

/** Each with a space before it. */
export function attributes(values: Attributes): string {
  return Object.entries(values)
    .map(([name, value]) =>
      value === undefined ? '' : ` ${name}="${typeof value === 'number' ? rounded(value) : escapeXml(value)}"`,
    )
    .join('');
}
