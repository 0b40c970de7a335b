import {
  commands,
  DocumentLink,
  Hover,
  languages,
  MarkdownString,
  Range,
  Uri,
  window,
  type Disposable,
  type TextDocument,
} from 'vscode';
import { failureOf } from '../../jobs/failure';
import { splitList } from '../../operations/check-options';
import { openDocumentAt } from '../sources/inputs';
import { notify } from '../messages';
import { RESULT_SCHEME } from '../results/result';
import type { Services } from '../services';
import type { Row, RowAction } from './row-action';
import { rowActionOf } from './row-actions';

/** The underscore keeps it out of the public commands. */
const FOLLOW = '_quern.followRow';
/** Underlining more would stall a large result. The hover serves every row. */
const MOST_LINKED_ROWS = 2000;
const RESULTS = [{ scheme: RESULT_SCHEME }, { pattern: '**/*.csv' }];
const CELL = /(?:"(?:[^"]|"")*"|[^,]*),/g;

/** Makes links of the rows of a result in a text editor. A row is read as it stands, so edits and sorting do no harm. */
export function registerRowLinks(services: Services): Disposable[] {
  const actionOn = (document: TextDocument, line: number): (RowAction & { row: Row; range: Range }) | undefined => {
    const result = line > 0 ? services.results.find(document.uri) : undefined;
    if (!result) return undefined;
    const [header, { text }] = [splitList(document.lineAt(0).text), document.lineAt(line)];
    const cells = splitList(text);
    const row = new Map(header.map((name, i) => [name, cells[i]]));
    const action = rowActionOf(result, header);
    if (cells.length !== header.length || !action?.columns.every((name) => row.get(name))) return undefined;
    const places = [...`${text},`.matchAll(CELL)];
    const [first, last] = action.columns.map((name) => places[header.indexOf(name)]);
    return { ...action, row, range: new Range(line, first.index, line, last.index + last[0].length - 1) };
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
        if (!services.results.find(document.uri)) return found;
        for (let line = 1; line < Math.min(document.lineCount, MOST_LINKED_ROWS + 1); line++) {
          const action = actionOn(document, line);
          if (action) found.push({ range: action.range, target: targetOf(document, line), tooltip: action.title });
        }
        return found;
      },
    });
  let links = provideLinks();

  return [
    commands.registerCommand(FOLLOW, async (uri: string, line: number) => {
      const document = openDocumentAt(Uri.parse(Buffer.from(uri, 'hex').toString()));
      try {
        const action = document && actionOn(document, line);
        await action?.run(services, action.row, window.activeTextEditor?.viewColumn);
      } catch (error) {
        const { kind, message } = failureOf(error);
        if (kind !== 'cancelled') notify('error', message);
      }
    }),
    // VS Code may have asked for a result's links before it was known as one. A new provider makes it ask again.
    services.results.onDidChange(() => {
      links.dispose();
      links = provideLinks();
    }),
    { dispose: () => void links.dispose() },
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
