import { detectEncoding } from '../../io/encoding';
import { readText } from '../../io/read-text';
import type { Source } from '../../io/source';
import type { Origin } from '../../table/origin';
import { onlyFills } from '../../table/revision';
import type { DeclaredType } from '../delimited/columns/candidate';
import type { OpenedFile } from '../opened-file';
import { storeColumns, typedTable } from '../typed/typed-table';
import { ArffFile, type ArffRow, type Attribute } from './arff-file';
import { isMark } from './arff-syntax';
import { keepsTypes, spliceArff } from './splice-arff';

export function openArff(source: Source): OpenedFile {
  const { name } = source;
  return {
    read(options, onProgress) {
      const encoding = detectEncoding(source, options.encoding);
      const file = new ArffFile(name, readText(source, encoding));
      let current: (ArffRow & { row: number }) | undefined;
      const weighted: number[] = [];
      const columns = file.attributes.map((attribute, column) => ({
        name: attribute.name,
        declared: declaredOf(attribute),
        textAt(row: number): string {
          if (current?.row !== row) {
            current = { ...file.row(row), row };
            if (current.isWeighted) weighted.push(row);
          }
          const token = current.values[column];
          return !token ? omitted(attribute) : isMark(token, '?') ? '' : token.text;
        },
      }));
      const stored = storeColumns(name, columns, file.rowLines.length, (row) => file.rowLines[row] + 1);
      const dateOrder = options.dateOrder ?? dateOrderOf(file.attributes);
      const table = typedTable({ ...stored, encoding }, { ...options, dateOrder }, onProgress);
      if (weighted.length > 0) {
        const line = file.rowLines[weighted[0]] + 1;
        table.reading.doubts.push({
          text: `Rows have weights, as on line ${line}. They are not used: each row counts once.`,
        });
      }
      const text = { encoding, mark: source.read(0, encoding.bomLength) };
      const origin: Origin = {
        ...{ format: 'arff', title: 'ARFF', unit: 'line' },
        canPatch: (revision) =>
          revision.addedRowCount === 0 &&
          onlyFills({ ...revision, rows: undefined }) &&
          (!revision.widensTypes || keepsTypes(file, revision)),
        patch: (revision, output, { onWritten }) => spliceArff(file, text, table.cells, revision, output, onWritten),
        lostIfWrittenAnew: 'its comments, weights and declarations',
      };
      return { ...table, origin };
    },
  };
}

/** What a sparse row leaves out is Weka's 0, which is no hole. */
function omitted({ type, labels }: Attribute): string {
  return type === 'nominal' ? (labels?.[0] ?? '') : type === 'string' ? '' : type === 'date' ? '1970-01-01' : '0';
}

function declaredOf({ type, labels = [] }: Attribute): DeclaredType | undefined {
  // Two words may be a yes and a no.
  if (type === 'nominal') return labels.length <= 2 && !/\d/.test(labels.join('')) ? 'string' : 'label';
  return type === 'string' ? 'string' : undefined;
}

function dateOrderOf(attributes: Attribute[]): string | undefined {
  const orders = new Set(
    attributes.flatMap(({ dateFormat = '' }) =>
      dateFormat.startsWith('d') ? 'dmy' : dateFormat.startsWith('M') ? 'mdy' : [],
    ),
  );
  return orders.size === 1 ? [...orders][0] : undefined;
}
