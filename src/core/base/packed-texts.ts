/** Many texts in two arrays, which cross between threads and into files without holding up either side. */
export interface PackedTexts {
  utf8: Uint8Array;
  /** Where each text starts, and last the end. */
  starts: Int32Array;
}

const MOST_BYTES_PER_UNIT = 3;

export function packTexts(texts: string[]): PackedTexts {
  const starts = new Int32Array(texts.length + 1);
  const room = new Uint8Array(texts.reduce((size, { length }) => size + MOST_BYTES_PER_UNIT * length, 0));
  const encoder = new TextEncoder();
  texts.forEach((text, i) => (starts[i + 1] = starts[i] + encoder.encodeInto(text, room.subarray(starts[i])).written));
  return { utf8: room.slice(0, starts[texts.length]), starts };
}

const decoder = new TextDecoder('utf-8', { ignoreBOM: true });

export function unpackText({ utf8, starts }: PackedTexts, index: number): string {
  return decoder.decode(utf8.subarray(starts[index], starts[index + 1]));
}
