import { window, type ViewColumn } from 'vscode';
import { UsageError } from '../../core/base/errors';
import type { Values } from '../../core/base/option-values';
import { quoted } from '../../core/base/wording';
import { isBinaryName } from '../../core/formats/export-formats';
import { formatFilter } from '../../core/table/filter/filter-text';
import { onLines } from '../../core/table/filter/row-filter';
import { findOperation } from '../../operations';
import { changeOptions, checkOptions } from '../../operations/check-options';
import { checkPanelOptions } from '../../operations/check-panel-options';
import type { Outcome } from '../../operations/operation';
import { layerOperation } from '../../operations/plot/layer-syntax';
import type { Request } from '../../protocol';
import { revealLine } from '../messages';
import type { Request as RunRequest } from '../request';
import type { Services } from '../services';
import { showSource } from '../table/show-source';
import { exportPlot } from './export';
import { exportRules } from './export-rules';
import { addingLayer, changingLayer, removingLayer } from './layers';

/** The side of a panel that its page can reach. */
interface Answering {
  readonly services: Services;
  readonly request: RunRequest;
  readonly outcome?: Outcome;
  readonly columnForSource: ViewColumn;
  greet(): void;
  change(changes: Values): Promise<void>;
  replace(options: Values, kept: string[]): Promise<void>;
  refresh(): Promise<void>;
}

/** Does what the webview asks. Its messages are checked like any outside input, and none can name a file. */
export async function answer(panel: Answering, request: Request | undefined): Promise<void> {
  const { operation, target, options } = panel.request;
  switch (request?.type) {
    case 'ready':
      return panel.greet();
    case 'runAgain':
      return panel.refresh();
    case 'setOption':
      return panel.change(
        request.layer === undefined
          ? checkPanelOptions(operation, { [request.name]: request.value })
          : changingLayer(options, request.layer, checkPanelOptions(layerOperation, { [request.name]: request.value })),
      );
    case 'addLayer':
      return panel.change(checkOptions(operation, addingLayer(options, options.kind ?? panel.outcome?.chosen?.kind)));
    case 'applyRemedy':
      return panel.change(entryAt(panel.outcome?.remedies, request.index).options);
    case 'showAlternative': {
      const view = panel.outcome?.view;
      const { options: shown } = entryAt(view?.type === 'plot' ? view.alternatives : [], request.index);
      return panel.replace(shown, ['where', 'notes', 'formulas']);
    }
    case 'removeLayer':
      return panel.change(removingLayer(options, request.layer));
    case 'export': {
      const view = panel.outcome?.view;
      if (view?.type !== 'plot') throw new UsageError('The panel has no plot to export.');
      return exportPlot(panel.services, panel.request, view, request);
    }
    case 'exportRules': {
      const view = panel.outcome?.view;
      if (view?.type !== 'rules') throw new UsageError('The panel has no rules to export.');
      return exportRules(panel.services, panel.request, view, request.rules);
    }
    case 'showRows': {
      const { lines } = request;
      if (!Array.isArray(lines) || lines.length === 0 || !lines.every((line) => Number.isSafeInteger(line) && line > 0))
        throw new UsageError('lines must list whole numbers of at least 1.');
      return showRows(panel, lines);
    }
    case 'chooseFile': {
      const { parameters } = request.layer === undefined ? operation : layerOperation;
      const parameter = Object.hasOwn(parameters, request.name) ? parameters[request.name] : undefined;
      if (parameter?.type !== 'file')
        throw new UsageError(`${operation.id} has no file option ${quoted(String(request.name))}.`);
      const chosen = await window.showOpenDialog({ title: parameter.label, openLabel: 'Choose' });
      const changes = chosen && { [request.name]: chosen[0].toString() };
      const { layer } = request;
      return (
        changes && panel.change(layer === undefined ? changes : changingLayer(panel.request.options, layer, changes))
      );
    }
    case 'run': {
      const other = findOperation(String(request.operation));
      const shared: Values = Object.fromEntries(
        Object.entries(options).filter(([name]) => Object.hasOwn(other.parameters, name)),
      );
      const changes = checkPanelOptions(other, request.options);
      await panel.services.run({ operation: other, target, options: changeOptions(other, shared, changes) });
      return;
    }
    case 'reveal':
      if (!Number.isSafeInteger(request.line) || request.line < 1)
        throw new UsageError('line must be a whole number of at least 1.');
      // A workbook has no text to show a line of.
      if (isBinaryName(target.uris[0].path)) return showRows(panel, [request.line]);
      return revealLine(target.uris[0], request.line, panel.columnForSource);
    default:
      throw new UsageError(
        `The panel has no request ${quoted(String((request as { type?: unknown } | undefined)?.type))}.`,
      );
  }
}

function entryAt<Entry>(entries: readonly Entry[] = [], index: unknown): Entry {
  if (typeof index === 'number' && Object.hasOwn(entries, index)) return entries[index];
  throw new UsageError(`index must be that of one of the ${entries.length} on offer.`);
}

function showRows({ services, request, columnForSource }: Answering, lines: number[]): Promise<void> {
  return showSource(services, request, columnForSource, formatFilter([onLines(lines)]));
}
