// A workbook's XML is regular enough for patterns. They know no DTD, so no entity but the standard five is expanded.
const ENTITIES: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };
/** The attributes of a tag, whose values may hold a `>`. */
export const ATTRIBUTES = String.raw`((?:\s+[^\s=<>/]+\s*=\s*(?:"[^"<]*"|'[^'<]*'))*)\s*`;

export interface Element {
  attributes: string;
  content: string;
  start: number;
  end: number;
}

const openings = new Map<string, RegExp>();

/** The elements of this name, with any prefix. They must not nest. */
export function* elements(xml: string, name: string): Generator<Element> {
  const opening = openings.get(name) ?? new RegExp(String.raw`<((?:\w+:)?${name})${ATTRIBUTES}(/?)>`, 'g');
  openings.set(name, opening);
  for (let at = 0; ;) {
    opening.lastIndex = at;
    const match = opening.exec(xml);
    if (!match) return;
    const from = opening.lastIndex;
    const to = match[3] ? from : indexOfClosing(xml, `</${match[1]}>`, from);
    if (to < 0) return;
    at = match[3] ? to : to + match[1].length + 3;
    yield { attributes: match[2], content: xml.slice(from, to), start: match.index, end: at };
  }
}

/** Goes by the tag's last letter, since a search stops at each first character, and `<` is everywhere. */
function indexOfClosing(xml: string, tag: string, from: number): number {
  const [ending, before] = [tag.slice(-2), tag.length - 2];
  for (let at = xml.indexOf(ending, from + before); at >= 0; at = xml.indexOf(ending, at + 2))
    if (xml.startsWith(tag, at - before)) return at - before;
  return -1;
}

export function firstElement(xml: string, name: string): Element | undefined {
  for (const element of elements(xml, name)) return element;
  return undefined;
}

const attributePatterns = new Map<string, RegExp>();

/** `name` may be a pattern. */
export function attribute(attributes: string, name: string): string | undefined {
  const pattern = attributePatterns.get(name) ?? new RegExp(String.raw`\s${name}\s*=\s*(?:"([^"]*)"|'([^']*)')`);
  attributePatterns.set(name, pattern);
  const match = pattern.exec(attributes);
  return match ? unescapeXml(match.at(1) ?? match[2]) : undefined;
}

/** The XML with the attribute changed in each element of this name that has it. */
export function withAttribute(xml: string, element: string, name: string, change: (value: string) => string): string {
  const pattern = new RegExp(String.raw`(<(?:\w+:)?${element}(?=\s)[^<>]*?\s${name}\s*=\s*(["']))(.*?)(?=\2)`, 'g');
  return xml.replace(pattern, (_, before: string, _quote, value: string) => before + change(value));
}

export function unescapeXml(text: string): string {
  if (!text.includes('&') && !text.includes('<![')) return text;
  return text.replace(
    /&(?:(amp|lt|gt|quot|apos)|#(\d{1,7}|x[\da-fA-F]{1,6}));|<!\[CDATA\[([^]*?)(?:\]\]>|$)/g,
    (whole, name?: string, code?: string, data?: string) =>
      data ??
      (name ? ENTITIES[name] : Number(`0${code}`) <= 0x10ffff ? String.fromCodePoint(Number(`0${code}`)) : whole),
  );
}

/** The text of a string item: its runs joined, without the hints for reading Japanese. */
export function stringOf(item: string): string {
  const plain = /^<t(?: xml:space="preserve")?>([^<]*)<\/t>$/.exec(item)?.[1];
  let text = plain === undefined ? '' : unescapeXml(plain);
  if (plain === undefined) {
    const hints = firstElement(item, 'rPh')?.start;
    for (const { content } of elements(item.slice(0, hints), 't')) text += unescapeXml(content);
  }
  return text.includes('_x')
    ? text.replace(/_x([\da-f]{4})_/gi, (_, code: string) => String.fromCharCode(parseInt(code, 16)))
    : text;
}

/** Excel writes what XML cannot hold as _x000D_. */
export function escapeString(text: string): string {
  return text
    .replace(
      /_(?=x[\da-f]{4}_)|(?![\t\n])[\p{Cc}\ufffe\uffff]/giu,
      (mark) => `_x${mark.charCodeAt(0).toString(16).padStart(4, '0').toUpperCase()}_`,
    )
    .replace(/[&<>]/g, (mark) => (mark === '&' ? '&amp;' : mark === '<' ? '&lt;' : '&gt;'));
}
