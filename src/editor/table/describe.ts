// What the page is told about a table, beside its cells.
import type { Values } from '../../core/base/option-values';
import { isBinaryName } from '../../core/formats/export-formats';
import { TREATMENTS } from '../../core/structure/blanks/meaning';
import { ROLES } from '../../core/structure/roles/role';
import { formatFilter } from '../../core/table/filter/filter-text';
import type { Doubt } from '../../core/table/reading';
import { families, findOperation } from '../../operations';
import { formatValue } from '../../operations/check-options';
import { entriesOf, listOf } from '../../operations/column-entries';
import { inspect } from '../../operations/inspect';
import { offeredValues } from '../../operations/parameter';
import type { ReadingControls, ResultBar, TableCommand, TablePage } from '../../protocol';
import { withLabels } from '../messages';
import { changesBetween, optionsWhere } from '../options';
import { controlsFor } from '../panel/controls';
import type { Request } from '../request';
import type { Result, ResultDetails } from '../results/result';
import { rowActionOf } from '../rows/row-actions';
import type { Services } from '../services';
import { describeMisfit, withoutCorrections } from '../sources/misfits';
import { readingOf, withSheets } from '../sources/reading';
import type { Loaded } from './session';

const TYPES = ['number', 'label', 'boolean', 'date', 'text', 'time', 'duration', 'unix'];

/** `reading` is the file's, with the corrections that do not fit. */
export function doubtsOf({ opened, misfits }: Loaded, reading: Values): Doubt[] {
  const unapplied = misfits.map((misfit) => ({
    text: describeMisfit(misfit),
    remedy: { label: 'Forget It', options: changesBetween(reading, withoutCorrections(reading, [misfit])) },
  }));
  // The sheets have their own list.
  return [...unapplied, ...opened.doubts.filter(({ remedy }) => remedy?.options.sheet === undefined)];
}

export function pageOf(
  services: Services,
  name: string,
  { opened, result, details }: Loaded,
  doubts: Doubt[],
): TablePage {
  const { rowCount, columns, reading } = opened;
  const declared = result?.table === 'declared' ? findOperation(result.request.operation).resultTable : undefined;
  const operations = Object.entries(families).flatMap(([family, members]) =>
    members.map(({ id, title }) => ({ id, title, family })),
  );
  return {
    ...{ name, isBinary: isBinaryName(name), rowCount, columns },
    reading: result ? [] : reading,
    doubts: doubts.map(({ text, remedy }) => ({
      text: withLabels(text, inspect),
      remedy: result ? undefined : remedy?.label,
    })),
    // Only the table editor can read such a result as a table.
    operations: declared?.asCsv ? [] : operations,
    rowAction:
      result &&
      rowActionOf(
        result,
        columns.map((column) => column.name),
      )?.title,
    headings: declared?.headings,
    highlight: declared?.highlight,
    readsBackwards: declared?.readsBackwards,
    runningText: declared?.runningText,
    result: result && details && { ...barOf(result, details), outdated: services.results.outdated(result.id) },
    isFolded: services.memory.preferences.get('isFolded'),
  };
}

function barOf(result: Result, { outcome, warnings, notes = [] }: ResultDetails): ResultBar {
  const { options } = result.request;
  const operation = findOperation(result.request.operation);
  const commands: [TableCommand, string | false][] = [
    ['saveResult', !result.saved && (result.isStep ? 'Save Table' : 'Save')],
    ['showReport', result.hasView && (operation.viewButton ?? 'Show Chart')],
    ['compareWithSource', result.hasDiff && 'Compare with Source'],
    ['changeOptions', 'Change Options'],
    ['copyCliCommand', 'Copy as CLI Command'],
  ];
  const method = result.table === 'copy' ? operation.parameters.method : undefined;
  return {
    summary: withLabels(outcome.summary, operation),
    warnings: warnings.map((warning) => withLabels(warning, operation)),
    notes: notes.map((note) => withLabels(note, operation)),
    isSaved: result.saved !== undefined,
    isCleaned: operation.id === 'clean',
    commands: commands.filter((entry): entry is [TableCommand, string] => entry[1] !== false),
    remedies: outcome.remedies?.map(({ label }) => label) ?? [],
    opensWith: outcome.opensWith && formatFilter(outcome.opensWith),
    fill: method && {
      method: String(options.method ?? method.default),
      // A constant needs a value, which Change Options asks for.
      choices: offeredValues(method).filter(({ value }) => value !== 'constant' || value === options.method),
      byColumn: entriesOf(options.methods),
    },
  };
}

function sourceOf({ request, readWith }: Result, { notes = [] }: ResultDetails): ReadingControls['source'] {
  const operation = findOperation(request.operation);
  const [ofTable, ofBaskets] = [/^Read /, /\(layout /].map((mark) => notes.find((note) => mark.test(note)));
  if (!ofTable && !ofBaskets) return undefined;
  const corrections = Object.entries(optionsWhere(readWith, (name) => name !== 'sheet')).map(([name, value = '']) => {
    const parameter = operation.parameters[name];
    return value === true ? parameter.label : `${parameter.label}: ${formatValue(parameter, value)}`;
  });
  const text = withLabels([ofTable, ofBaskets].join(' ').trim(), operation);
  return { text, corrections, isTable: ofTable !== undefined && request.uris.length === 1 };
}

export function readingControls(services: Services, request: Request, loaded?: Loaded): ReadingControls {
  if (loaded?.result) return { controls: [], source: loaded.details && sourceOf(loaded.result, loaded.details) };
  const reading = readingOf(services, request);
  const roles = Object.entries(ROLES).filter(([value]) => value !== 'empty');
  return {
    controls: controlsFor(withSheets(services, request), reading, { chosen: loaded?.opened.chosen })
      .main.filter(({ name }) => request.operation.parameters[name].isReading)
      .map((control) =>
        control.name === 'missing' && reading.missing
          ? {
              ...control,
              value: listOf(reading.missing).join('; '),
              help: `${control.help} Part them with semicolons.`,
            }
          : control,
      ),
    byColumn: {
      types: { choices: TYPES.map((value) => ({ value })), given: entriesOf(reading.types) },
      roles: {
        choices: roles.map(([value, description]) => ({ value, description })),
        given: entriesOf(reading.roles),
      },
      blanks: {
        choices: Object.entries(TREATMENTS).map(([value, title]) => ({ value, title })),
        given: entriesOf(reading.blanks),
      },
    },
  };
}
