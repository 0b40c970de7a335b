// As much of TrueType and OpenType as it takes to know which characters a font has, and how wide they are.

export type ReadBytes = (offset: number, length: number) => Buffer;

export class Font {
  private readonly tables = new Map<string, { offset: number; length: number }>();
  private readonly glyphs: (codePoint: number) => number;
  private metrics?: { advances: Buffer; count: number; unitsPerEm: number };

  /** Of a collection, the first font. Throws a RangeError if it is none. */
  constructor(private readonly read: ReadBytes) {
    const start = read(0, 4).toString('latin1') === 'ttcf' ? read(12, 4).readUInt32BE() : 0;
    const count = read(start + 4, 2).readUInt16BE();
    const records = read(start + 12, 16 * count);
    for (let at = 0; at < 16 * count; at += 16) {
      const [offset, length] = [records.readUInt32BE(at + 8), records.readUInt32BE(at + 12)];
      this.tables.set(records.toString('latin1', at, at + 4), { offset, length });
    }
    this.glyphs = glyphFinder(this.table('cmap'));
  }

  /** Emoji fonts hold only pixels, which the renderer cannot draw. */
  get hasOutlines(): boolean {
    return ['glyf', 'CFF '].some((name) => this.tables.has(name)) && !this.tables.has('sbix');
  }

  has(character: string): boolean {
    return this.glyphs(character.codePointAt(0) ?? 0) !== 0;
  }

  /** In font sizes, for a character that it has. */
  widthOf(character: string): number {
    const { advances, count, unitsPerEm } = (this.metrics ??= {
      advances: this.table('hmtx'),
      count: this.table('hhea').readUInt16BE(34),
      unitsPerEm: this.table('head').readUInt16BE(18),
    });
    return advances.readUInt16BE(4 * Math.min(this.glyphs(character.codePointAt(0) ?? 0), count - 1)) / unitsPerEm;
  }

  private table(name: string): Buffer {
    const table = this.tables.get(name);
    if (!table) throw new RangeError(`The font has no table ${name}.`);
    return this.read(table.offset, table.length);
  }
}

/** Glyph 0 stands for none. */
function glyphFinder(cmap: Buffer): (codePoint: number) => number {
  const unicode = Array.from({ length: cmap.readUInt16BE(2) }, (_, index) => 4 + 8 * index)
    .filter((at) => cmap.readUInt16BE(at) === 0 || (cmap.readUInt16BE(at) === 3 && cmap.readUInt16BE(at + 2) > 0))
    .map((at) => cmap.subarray(cmap.readUInt32BE(at + 4)));
  const [wide, narrow] = [12, 4].map((format) => unicode.find((table) => table.readUInt16BE() === format));
  const known = new Map<number, number>();
  return (codePoint) => {
    if (!known.has(codePoint))
      known.set(codePoint, wide ? inGroups(wide, codePoint) : narrow ? inSegments(narrow, codePoint) : 0);
    return known.get(codePoint) ?? 0;
  };
}

function inGroups(table: Buffer, codePoint: number): number {
  for (let group = 0, at = 16; group < table.readUInt32BE(12); group++, at += 12) {
    const first = table.readUInt32BE(at);
    if (codePoint >= first && codePoint <= table.readUInt32BE(at + 4))
      return table.readUInt32BE(at + 8) + codePoint - first;
  }
  return 0;
}

/** Four arrays follow each other: the segments' last and first characters, their shifts, and offsets into a list. */
function inSegments(table: Buffer, codePoint: number): number {
  const size = table.readUInt16BE(6);
  for (let at = 0; at < size; at += 2) {
    if (table.readUInt16BE(14 + at) < codePoint) continue;
    const [first, shift, offset] = [1, 2, 3].map((array) => table.readUInt16BE(16 + array * size + at));
    if (codePoint < first) return 0;
    const glyph = offset === 0 ? codePoint : table.readUInt16BE(16 + 3 * size + at + offset + 2 * (codePoint - first));
    return offset !== 0 && glyph === 0 ? 0 : (glyph + shift) & 0xffff;
  }
  return 0;
}
