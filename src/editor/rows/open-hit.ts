import {
  commands,
  FileType,
  Range,
  Uri,
  ThemeColor,
  window,
  workspace,
  type TextDocument,
  type TextEditorDecorationType,
} from 'vscode';
import { InputError } from '../../core/base/errors';
import { isBinaryName } from '../../core/formats/export-formats';
import { uriOf } from '../sources/inputs';
import { nameOf, type Target } from '../request';
import { columnApartFrom } from '../results/placement';
import type { Result } from '../results/result';
import { restoreRequest } from '../state/stored-request';
import { unguarded, type RowAction } from './row-action';

/** How far a match may run past its line, or a cell start below its row's first line. */
const LINES_SEARCHED = 20;

let highlight: TextEditorDecorationType | undefined;

/** Opens the place of a search's hit. */
export function openHitAction({ request }: Result): RowAction | undefined {
  if (!['search', 'concordance'].includes(request.operation)) return undefined;
  if (restoreRequest(request).target.uris.every(({ path }) => isBinaryName(path))) return undefined;
  const run: RowAction['run'] = async ({ extension }, row, from) => {
    const [match, line] = [unguarded(row.get('match')), Math.max(0, Number(row.get('line')) - 1) || 0];
    const uri = await findFile(restoreRequest(request).target, unguarded(row.get('file')));
    const start = Math.max(0, Number(row.get('column')) - 1) || 0;
    // A file too large for extensions to see can still be opened at a position.
    const document = await workspace.openTextDocument(uri).then(undefined, () => undefined);
    const place = (document && findMatch(document, line, start, match)) ?? new Range(line, start, line, start);
    // Highlighted and not selected, or the next command would read only the match.
    const selection = new Range(place.start, place.start);
    await commands.executeCommand('vscode.open', uri, { selection, viewColumn: columnApartFrom(from, uri) });
    if (!highlight) {
      const backgroundColor = new ThemeColor('editor.findMatchHighlightBackground');
      extension.subscriptions.push((highlight = window.createTextEditorDecorationType({ backgroundColor })));
    }
    for (const editor of window.visibleTextEditors)
      editor.setDecorations(highlight, editor.document === document ? [place] : []);
  };
  return {
    title: 'Open in the source',
    columns: request.operation === 'search' ? ['file', 'match'] : ['match', 'match'],
    run,
  };
}

/** A result names a file by its name, its path inside a chosen folder, or its whole location. */
async function findFile({ uris }: Target, name: string): Promise<Uri> {
  for (const uri of uris) {
    if (await isOfType(uri, FileType.Directory)) {
      if (await isOfType(Uri.joinPath(uri, name), FileType.File)) return Uri.joinPath(uri, name);
    } else if (nameOf(uri) === name) return uri;
  }
  if (await isOfType(uriOf(name), FileType.File)) return uriOf(name);
  throw new InputError(`${name} is no longer there. Run the search again.`);
}

function isOfType(uri: Uri, type: FileType): Thenable<boolean> {
  return workspace.fs.stat(uri).then(
    (stat) => (stat.type & type) !== 0,
    () => false,
  );
}

/** The first place from a position on that reads as `match`, however its lines are wrapped. */
function findMatch(document: TextDocument, line: number, character: number, match: string): Range | undefined {
  const area = document.validateRange(new Range(line, character, line + LINES_SEARCHED, 0));
  const pattern = match.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&').replaceAll(' ', '\\s+');
  const text = document.getText(area);
  const found = new RegExp(`(?<![A-Za-z])${pattern}(?![A-Za-z])`).exec(text);
  if (!found) return undefined;
  const start = document.offsetAt(area.start) + found.index;
  return new Range(document.positionAt(start), document.positionAt(start + found[0].length));
}
