import { zlibSync } from 'fflate';
import { crc32 } from '../../src/protocol';
import type { Pixels } from '../plot/pixel-layer';

const SIGNATURE = '\x89PNG\r\n\x1a\n';
/** Eight bits for each of red, green, blue and alpha, deflated, and not interlaced. */
const FORM = [8, 6, 0, 0, 0];

const bigEndian = (value: number): number[] => [24, 16, 8, 0].map((shift) => (value >>> shift) & 255);

function chunk(type: string, data: ArrayLike<number>): string {
  const body = new Uint8Array(4 + data.length);
  body.set(new TextEncoder().encode(type));
  body.set(data, 4);
  const checksum = bigEndian(crc32(body));
  return Array.from([...bigEndian(data.length), ...body, ...checksum], (byte) => String.fromCharCode(byte)).join('');
}

/** As a data URL. */
export function pngUrl({ data, width, height }: Pixels): string {
  const length = 4 * width;
  // Each row starts with a zero, for no filter.
  const rows = new Uint8Array((length + 1) * height);
  for (let row = 0; row < height; row++)
    rows.set(data.subarray(row * length, (row + 1) * length), row * (length + 1) + 1);
  const header = chunk('IHDR', [...bigEndian(width), ...bigEndian(height), ...FORM]);
  return `data:image/png;base64,${btoa(SIGNATURE + header + chunk('IDAT', zlibSync(rows)) + chunk('IEND', []))}`;
}
