import { InputError } from '../base/errors';

interface BinaryFormat {
  /** Matched against the file's first bytes, read as Latin-1. */
  signature: RegExp;
  what: string;
  wayOut: string;
}

const SAVE_AS_CSV = 'Save it as .xlsx or CSV and open that.';
const AS_TABLE = 'It can only be read as a table.';
const EXPORT = 'Export it as CSV and open that.';
const NO_PASSWORD = 'Save a copy without a password and open that.';
const UNPACK = 'Unpack it and open the file inside.';
const SAVE_AS_TEXT = 'Save it as plain text and open that.';
const TEXT_ONLY = 'Quern reads tables and plain text.';

/* eslint-disable no-control-regex -- file signatures are control bytes */
const FORMATS: BinaryFormat[] = [
  { signature: /^PK\x03\x04[^]*xl\//, what: 'an Excel workbook', wayOut: AS_TABLE },
  { signature: /^PK\x03\x04[^]*opendocument\.spreadsheet/, what: 'an OpenDocument workbook', wayOut: SAVE_AS_CSV },
  { signature: /^PK\x03\x04[^]*(word\/|opendocument\.text)/, what: 'a word-processor document', wayOut: SAVE_AS_TEXT },
  { signature: /^PK(\x03\x04|\x05\x06)/, what: 'a ZIP archive', wayOut: UNPACK },
  { signature: /^\xd0\xcf\x11\xe0[^]*E\0n\0c\0r\0y\0p\0t\0/, what: 'an encrypted Office file', wayOut: NO_PASSWORD },
  { signature: /^\xd0\xcf\x11\xe0/, what: 'an Excel 97-2003 workbook or other Office file', wayOut: SAVE_AS_CSV },
  { signature: /^PAR1[\x00-\x08\x15-\x1f]/, what: 'a Parquet file', wayOut: AS_TABLE },
  { signature: /^ARROW1\x00/, what: 'an Arrow or Feather file', wayOut: EXPORT },
  { signature: /^SQLite format 3\x00/, what: 'an SQLite database', wayOut: EXPORT },
  { signature: /^\x89HDF/, what: 'an HDF5 file', wayOut: EXPORT },
  { signature: /^\x93NUMPY/, what: 'a NumPy array', wayOut: EXPORT },
  { signature: /^\$FL[23]@/, what: 'an SPSS file', wayOut: EXPORT },
  { signature: /^(<stata_dta>|[\x69-\x73][\x01\x02]\x01\x00)/, what: 'a Stata file', wayOut: EXPORT },
  { signature: /^\x00{12}\xc2\xea\x81\x60/, what: 'a SAS file', wayOut: EXPORT },
  { signature: /^\x1f\x8b/, what: 'a gzip archive', wayOut: UNPACK },
  { signature: /^BZh\d1AY&SY/, what: 'a bzip2 archive', wayOut: UNPACK },
  { signature: /^\xfd7zXZ/, what: 'an xz archive', wayOut: UNPACK },
  { signature: /^\x28\xb5\x2f\xfd/, what: 'a Zstandard archive', wayOut: UNPACK },
  { signature: /^7z\xbc\xaf/, what: 'a 7-Zip archive', wayOut: UNPACK },
  { signature: /^Rar!\x1a/, what: 'a RAR archive', wayOut: UNPACK },
  { signature: /^[^]{257}ustar[\x00 ][0 ][0\x00]/, what: 'a tar archive', wayOut: UNPACK },
  { signature: /^%PDF-\d/, what: 'a PDF document', wayOut: SAVE_AS_TEXT },
  { signature: /^(\x89PNG|\xff\xd8\xff|GIF8[79]a)/, what: 'an image', wayOut: TEXT_ONLY },
];
/* eslint-enable no-control-regex */

/** Throws for a file that starts as a known binary format does. */
export function refuseKnownFormat(name: string, head: Buffer): void {
  const text = head.toString('latin1');
  // Only encryption puts a workbook of today into the old container, whose list of streams may lie far in.
  if (text.startsWith('\xd0\xcf\x11\xe0') && /\.xls[xm]$/i.test(name))
    throw new InputError(
      `${name} is an encrypted workbook, or an old .xls under another name. Save it as .xlsx without a password and open that.`,
    );
  const format = FORMATS.find(({ signature }) => signature.test(text));
  if (format) throw new InputError(`${name} is ${format.what}, not a text file. ${format.wayOut}`);
}

/** Throws when control codes are too common for text. A stray one, such as the end mark of DOS, passes. */
export function refuseControlCodes(name: string, head: Buffer): void {
  // eslint-disable-next-line no-control-regex -- they are what is sought
  const controls = head.toString('latin1').match(/[\x00-\x08\x0e-\x19]/g)?.length ?? 0;
  if (controls > head.length / 50) throw new InputError(`${name} is a binary file, not text. ${TEXT_ONLY}`);
}
