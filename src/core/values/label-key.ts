/** Equal for labels that look the same: a no-break space is a space, and a zero-width one or a soft hyphen nothing. */
export function labelKey(text: string): string {
  if (!/[\u00a0\u00ad\u2000-\u2060\ufeff]/.test(text)) return text;
  return text
    .replace(/[\u00ad\u200b\u200e\u200f\u2060\ufeff]/g, '')
    .replace(/[\u00a0\u2000-\u200a\u202f\u205f]/g, ' ')
    .trim();
}
