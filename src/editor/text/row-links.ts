import {
  commands,
  DocumentLink,
  Hover,
  languages,
  MarkdownString,
  Range,
  ThemeColor,
  Uri,
  window,
  type Disposable,
  type TextDocument,
} from 'vscode';
import { failureOf } from '../../jobs/failure';
import { splitList } from '../../operations/check-options';
import { openDocumentAt } from '../inputs';
import { notify } from '../messages';
import type { Services } from '../services';
import { occurrencesAction } from './occurrences';
import { openHitAction } from './open-hit';
import type { RowAction } from './row-action';

/** The underscore keeps it out of the public commands. */
const FOLLOW = '_quern.followRow';
/** Underlining more would stall a large result. The hover serves every row. */
const MOST_LINKED_ROWS = 2000;
const RESULTS = [{ scheme: 'untitled' }, { pattern: '**/*.csv' }];
const CELL = /(?:"(?:[^"]|"")*"|[^,]*),/g;

/** Leads from the rows of text results back to the source. A row is read as it stands, so edits and sorting do no harm. */
export function registerRowLinks(services: Services): Disposable[] {
  const highlight = window.createTextEditorDecorationType({
    backgroundColor: new ThemeColor('editor.findMatchHighlightBackground'),
  });
  const actionOn = (document: TextDocument, line: number): (RowAction & { range: Range }) | undefined => {
    const result = services.results.find(document.uri);
    if (result?.request.operation.input !== 'text' || line === 0) return undefined;
    const [header, { text }] = [splitList(document.lineAt(0).text), document.lineAt(line)];
    const cells = splitList(text);
    if (cells.length !== header.length) return undefined;
    const row = new Map(header.map((name, i) => [name, cells[i]]));
    const action = openHitAction(result, row, highlight) ?? occurrencesAction(services, result, row);
    if (!action) return undefined;
    const places = [...`${text},`.matchAll(CELL)];
    const [first, last] = action.columns.map((name) => places[header.indexOf(name)]);
    return { ...action, range: new Range(line, first.index, line, last.index + last[0].length - 1) };
  };
  // In hex, because a link's percent signs are decoded more than once on the way.
  const targetOf = ({ uri }: TextDocument, line: number): Uri =>
    Uri.from({
      scheme: 'command',
      path: FOLLOW,
      query: JSON.stringify([Buffer.from(uri.toString()).toString('hex'), line]),
    });
  const provideLinks = (): Disposable =>
    languages.registerDocumentLinkProvider(RESULTS, {
      provideDocumentLinks(document) {
        const found: DocumentLink[] = [];
        for (let line = 1; line < Math.min(document.lineCount, MOST_LINKED_ROWS + 1); line++) {
          const action = actionOn(document, line);
          if (action) found.push({ range: action.range, target: targetOf(document, line), tooltip: action.title });
        }
        return found;
      },
    });
  let links: Disposable | undefined;

  return [
    commands.registerCommand(FOLLOW, async (uri: string, line: number) => {
      const document = openDocumentAt(Uri.parse(Buffer.from(uri, 'hex').toString()));
      try {
        if (document) await actionOn(document, line)?.run();
      } catch (error) {
        const { kind, message } = failureOf(error);
        if (kind !== 'cancelled') notify('error', message);
      }
    }),
    // VS Code may have asked for a result's links before it was known as one. A new provider makes it ask again.
    services.results.onDidAdd(() => {
      links?.dispose();
      links = provideLinks();
    }),
    { dispose: () => void links?.dispose() },
    highlight,
    languages.registerHoverProvider(RESULTS, {
      provideHover(document, position) {
        const action = position.line > MOST_LINKED_ROWS ? actionOn(document, position.line) : undefined;
        if (!action?.range.contains(position)) return undefined;
        const link = new MarkdownString(`[${action.title}](${targetOf(document, position.line).toString()})`);
        link.isTrusted = { enabledCommands: [FOLLOW] };
        return new Hover(link, action.range);
      },
    }),
  ];
}
