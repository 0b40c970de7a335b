import { commands, env, ProgressLocation, window, type Uri, type ViewColumn } from 'vscode';
import { InputError, UsageError, type Remedy } from '../../core/base/errors';
import type { Values } from '../../core/base/option-values';
import { counted, listed, quoted } from '../../core/base/wording';
import { EXPORT_FORMATS, type TableFormat } from '../../core/formats/export-formats';
import type { Arrangement, GridColumn, Stretch } from '../../core/view/grid';
import { findOperation } from '../../operations';
import { checkPanelOptions } from '../../operations/check-panel-options';
import { withEntry } from '../../operations/column-entries';
import { inspect } from '../../operations/inspect';
import type { Operation } from '../../operations/operation';
import { COLUMN_OPTIONS, TABLE_COMMANDS, type TableRequest } from '../../protocol';
import { answerCheck } from '../check/answer';
import type { TableCheck } from '../check/table-check';
import { inert, notify, revealLine } from '../messages';
import { nameOf } from '../request';
import { columnApartFrom } from '../results/placement';
import { textUriOf } from '../results/result';
import { exportFile, refuseSource } from '../results/save';
import { rowActionOf } from '../rows/row-actions';
import type { Services } from '../services';
import { restoreRequest } from '../state/stored-request';
import { checkArrangement, checkQuery, checkStretch, checkWhole } from './check-request';
import type { Loaded, TableSession } from './session';
import { showSource } from './show-source';
import { runInPlace, startOperation } from './start';
import type { TableSteps } from './table-steps';

/** The side of a table editor that its page can reach. */
interface Answering {
  readonly services: Services;
  readonly uri: Uri;
  readonly session: TableSession;
  readonly check: TableCheck;
  readonly steps: TableSteps;
  readonly reading: Values;
  readonly loaded?: Loaded;
  /** Those of the doubts shown, or of the failure. */
  readonly remedies: (Remedy | undefined)[];
  readonly viewColumn?: ViewColumn;
  arrangement?: Arrangement;
  showsSteps?: boolean;
  greet(): void;
  change(changes: Values): Promise<void>;
}

/** Does what the page asks. No message can name a file. */
export async function answer(editor: Answering, request: TableRequest | undefined): Promise<unknown> {
  const { services, uri, session, loaded } = editor;
  const { result } = loaded ?? {};
  const columns = loaded?.opened.columns ?? [];
  const columnAt = (index: unknown): GridColumn => columns[checkWhole('column', index, 0, columns.length)];
  switch (request?.type) {
    case 'ready':
      return editor.greet();
    case 'cancel':
      editor.steps.work?.cancel();
      return session.stop();
    case 'fold':
      return services.memory.preferences.set('isFolded', request.isFolded === true);
    case 'foldSteps':
      return void (editor.showsSteps = !request.isFolded);
    case 'query': {
      const query = checkQuery(request.query, columns.length);
      if (query.kind === 'rows') editor.arrangement = query.arrangement;
      return session.ask(query);
    }
    case 'check':
      return answerCheck(services, editor.check, request);
    case 'steps':
      return editor.steps.answer(request);
    case 'copy': {
      const text = await session.ask<string>({
        kind: 'copy',
        arrangement: checkArrangement(request.arrangement),
        positions: checkStretch('the rows', request.positions),
        columns: checkStretch('the columns', request.columns),
        hasHeader: request.hasHeader === true,
      });
      await env.clipboard.writeText(text);
      const count = (request.positions[1] - request.positions[0]) * (request.columns[1] - request.columns[0]);
      return void window.setStatusBarMessage(`Quern: copied ${counted(count, 'cell')}`, 3000);
    }
    case 'export':
      return exportRows(editor, checkArrangement(request.arrangement));
    case 'reveal': {
      // A filled table has its source's lines, which a cleaned one need not.
      const hasSameLines = result?.hasDiff && result.request.operation === 'impute';
      const file = !result ? uri : hasSameLines ? restoreRequest(result.request).target.uris[0] : textUriOf(result);
      return revealLine(file, checkWhole('line', request.line, 1), columnApartFrom(editor.viewColumn, file));
    }
    case 'openSource': {
      if (!result) throw new UsageError('This is no result.');
      const made = restoreRequest(result.request);
      return showSource(services, made, columnApartFrom(editor.viewColumn, made.target.uris[0]));
    }
    case 'rowAction': {
      const action =
        result &&
        rowActionOf(
          result,
          columns.map(({ name }) => name),
        );
      if (!action) throw new UsageError('The rows of this table lead nowhere.');
      const [arrangement, position] = [checkArrangement(request.arrangement), checkWhole('position', request.position)];
      const positions: Stretch = [position, position + 1];
      const record = (await session.ask<[string, string][][]>({ kind: 'records', arrangement, positions })).at(0);
      if (!record) throw new InputError('That row is no longer there.');
      return void (await action.run(services, new Map(record), editor.viewColumn));
    }
    case 'setOption': {
      const { name, value } = request;
      // A marker may have a decimal comma.
      const isMarkers = name === 'missing' && typeof value === 'string';
      return editor.change(checkReading({ [name]: isMarkers ? value.split(/\s*;\s*|,\s+/) : value }));
    }
    case 'setColumn': {
      const name = COLUMN_OPTIONS.find((option) => option === request.name) ?? 'roles';
      return editor.change(
        checkReading({ [name]: withEntry(editor.reading[name], columnAt(request.column).name, request.value) }),
      );
    }
    case 'remedy':
      return editor.change(
        editor.remedies[checkWhole('doubt', request.doubt, 0, editor.remedies.length)]?.options ?? {},
      );
    case 'start': {
      const operation = findOperation(String(request.operation));
      const column = request.column === undefined ? undefined : columnAt(request.column);
      const where = await session.ask<string>({ kind: 'where', arrangement: checkArrangement(request.arrangement) });
      const { sheet, sheets = [] } = loaded?.opened ?? {};
      return startOperation(services, operation, { uri, sheet: sheets.length > 1 ? sheet : undefined, where, column });
    }
    case 'refill': {
      if (result?.table !== 'copy') throw new UsageError('This is no filled table.');
      const { method, column } = request;
      const { operation, options } = services.reruns.requestOf(result);
      const changes =
        column === undefined ? { method } : { methods: withEntry(options.methods, columnAt(column).name, method) };
      return runInPlace(services, result, checkPanelOptions(operation, changes));
    }
    case 'rerun': {
      const remedies = loaded?.details?.outcome.remedies ?? [];
      const { options } = remedies[checkWhole('remedy', request.remedy, 0, remedies.length)];
      return result && runInPlace(services, result, options);
    }
    case 'command':
      if (!TABLE_COMMANDS.includes(request.command))
        throw new UsageError(`command must be one of ${TABLE_COMMANDS.join(', ')}.`);
      return void (await commands.executeCommand(`quern.${request.command}`, uri));
    default:
      throw new UsageError(
        `The table has no request ${quoted(String((request as { type?: unknown } | undefined)?.type))}.`,
      );
  }
}

function checkReading(given: Record<string, unknown>): Values {
  const changes = checkPanelOptions(inspect, given);
  const other = Object.keys(changes).find((name) => !(inspect as Operation).parameters[name].isReading);
  if (other !== undefined) throw new UsageError(`${other} does not say how to read a file.`);
  return changes;
}

async function exportRows({ services, uri, session, loaded }: Answering, arrangement: Arrangement): Promise<void> {
  const endings = Object.keys(EXPORT_FORMATS) as TableFormat[];
  const filters = Object.fromEntries(endings.map((ending) => [EXPORT_FORMATS[ending], [ending]]));
  const request = { operation: inspect, target: { uris: [uri] }, options: {} };
  const warnings: string[] = [];
  await exportFile(services, request, { title: 'Export the rows shown', ending: 'rows.csv', filters }, async (file) => {
    if (loaded?.result) refuseSource(services.host, file, restoreRequest(loaded.result.request));
    const format = endings.find((ending) => file.path.toLowerCase().endsWith(`.${ending}`));
    if (!format)
      throw new UsageError(
        `Rows can be exported as ${listed(
          endings.map((ending) => `.${ending}`),
          9,
        )}, not as ${nameOf(file)}.`,
      );
    const look = {
      location: ProgressLocation.Notification,
      title: inert(`Exporting ${nameOf(file)}`),
      cancellable: true,
    };
    return window.withProgress(look, (_, token) => {
      const cancel = new AbortController();
      token.onCancellationRequested(() => cancel.abort());
      return session.ask<Uint8Array>({ kind: 'export', arrangement, format }, cancel.signal, (event) => {
        if (event.type === 'warning') warnings.push(event.text);
      });
    });
  });
  if (warnings.length > 0) notify('warning', warnings.join(' '));
}
