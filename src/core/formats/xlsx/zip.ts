import { inflateSync } from 'fflate/browser';
import { InputError } from '../../base/errors';
import { quoted } from '../../base/wording';
import { crc32 } from '../../io/crc32';
import type { NativeZlib } from '../../io/native-zlib';
import { damaged, LARGEST_PARSED, LARGEST_UNPACKED, refuseUnpacked } from '../limits';

interface Entry {
  isStored: boolean;
  sum: number;
  size: number;
  packed: Buffer;
}

const IN_ZIP64 = 0xffffffff;
/** Equal content gives equal bytes. */
export const ZIP_OPTIONS = { mtime: new Date(1980, 0, 2), level: 4 } as const;

/** The parts of a workbook. fflate's own directory reader tells neither checksums nor encryption. */
export class Zip {
  private readonly entries = new Map<string, Entry>();

  constructor(
    private readonly name: string,
    bytes: Buffer,
    private readonly zlib?: NativeZlib,
  ) {
    try {
      this.readDirectory(bytes);
    } catch (error) {
      throw error instanceof RangeError ? damaged(name, 'its list of parts is cut short or altered') : error;
    }
    refuseUnpacked(
      name,
      [...this.entries.values()].reduce((sum, { size }) => sum + size, 0),
      LARGEST_UNPACKED,
    );
  }

  get paths(): string[] {
    return [...this.entries.keys()];
  }

  /** The path as the archive spells it; programs differ in letter case and slashes. */
  find(path: string): string | undefined {
    return this.paths.find((own) => own.replaceAll('\\', '/').toLowerCase() === path.toLowerCase());
  }

  sizeOf(path: string): number {
    return this.entries.get(path)?.size ?? 0;
  }

  /** `what` is the part in a user's words. */
  read(path: string, what = `the part ${quoted(path)}`): Buffer {
    const entry = this.entries.get(path);
    if (!entry) throw damaged(this.name, `it lacks ${what}`);
    const { isStored, packed, size, sum } = entry;
    refuseUnpacked(`In ${this.name}, ${what}`, size, LARGEST_PARSED);
    let bytes: Uint8Array | undefined;
    try {
      if (isStored || size === 0) bytes = packed.subarray(0, size);
      else bytes = this.zlib?.inflate(packed, size) ?? inflateSync(packed, { out: new Uint8Array(size) });
    } catch {
      // Told below, like a wrong checksum.
    }
    if (!bytes || (this.zlib?.crc32 ?? crc32)(bytes) !== sum) throw damaged(this.name, `${what} cannot be unpacked`);
    return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  }

  private readDirectory(bytes: Buffer): void {
    const long = (at: number): number => Number(bytes.readBigUInt64LE(at));
    const end = bytes.lastIndexOf('PK\x05\x06', undefined, 'latin1');
    if (end < 0) throw new RangeError();
    let at = bytes.readUInt32LE(end + 16);
    if (at === IN_ZIP64) at = long(long(end - 12) + 48);
    while (bytes.readUInt32LE(at) === 0x02014b50) {
      if (bytes[at + 8] & 1)
        throw new InputError(`${this.name} is encrypted. Save a copy without a password and open that.`);
      const extras = at + 46 + bytes.readUInt16LE(at + 28);
      const extrasEnd = extras + bytes.readUInt16LE(at + 30);
      let wide = extras;
      while (wide + 4 <= extrasEnd && bytes.readUInt16LE(wide) !== 1) wide += 4 + bytes.readUInt16LE(wide + 2);
      wide -= 4;
      const [size, packedSize, header] = [24, 20, 42].map((offset) => {
        const value = bytes.readUInt32LE(at + offset);
        return value === IN_ZIP64 ? long((wide += 8)) : value;
      });
      const start = header + 30 + bytes.readUInt16LE(header + 26) + bytes.readUInt16LE(header + 28);
      this.entries.set(bytes.toString('utf8', at + 46, extras), {
        isStored: bytes.readUInt16LE(at + 10) === 0,
        sum: bytes.readUInt32LE(at + 16),
        size,
        packed: bytes.subarray(start, start + packedSize),
      });
      at = extrasEnd + bytes.readUInt16LE(at + 32);
    }
  }
}
