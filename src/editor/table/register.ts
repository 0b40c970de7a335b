import { Disposable, EventEmitter, TabInputCustom, window, workspace } from 'vscode';
import type { CustomDocument, CustomDocumentEditEvent, CustomEditorProvider, CustomTextEditorProvider } from 'vscode';
import { inspect } from '../../operations/inspect';
import { openTabs, RECIPE_EDITOR, TABLE_EDITOR } from '../results/placement';
import { RESULT_SCHEME } from '../results/result';
import { putInPlace, refuseSource } from '../results/save';
import type { Services } from '../services';
import { restoreRequest } from '../state/stored-request';
import { followMoves } from './follow-moves';
import { TableEditor } from './table-editor';
import type { AddUndo } from './table-steps';

/** The same editor serves tables and results, and the text document of a recipe. */
export function registerTableEditor(services: Services): Disposable {
  const edits = new EventEmitter<CustomDocumentEditEvent>();
  const nothing = async (): Promise<void> => {};
  const tables: CustomEditorProvider = {
    openCustomDocument: (uri) => ({ uri, dispose() {} }),
    // Nothing waits for the reading, whose progress the page shows.
    resolveCustomEditor: (document, frame) =>
      void new TableEditor(services, frame, document.uri, { addUndo: undoIn(document, edits) }).refresh(),
    onDidChangeCustomDocument: edits.event,
    // A result's steps are stored as they change, and no other file is ever changed.
    saveCustomDocument: nothing,
    revertCustomDocument: nothing,
    backupCustomDocument: async (_, { destination }) => ({ id: destination.toString(), delete() {} }),
    async saveCustomDocumentAs({ uri }, destination) {
      const result = services.results.find(uri);
      for (const { request } of result ? services.results.lineOf(result) : [])
        refuseSource(services.host, destination, restoreRequest(request));
      refuseSource(services.host, destination, { operation: inspect, target: { uris: [uri] }, options: {} });
      await putInPlace(services.host, await workspace.fs.readFile(uri), destination);
    },
  };
  const recipes: CustomTextEditorProvider = {
    resolveCustomTextEditor: (document, frame) =>
      void new TableEditor(services, frame, document.uri, { recipe: services.works.ofRecipe(document) }),
  };
  const options = { webviewOptions: { retainContextWhenHidden: true } };
  return Disposable.from(
    edits,
    window.registerCustomEditorProvider(TABLE_EDITOR, tables, options),
    window.registerCustomEditorProvider(RECIPE_EDITOR, recipes, options),
    ...followMoves(services),
  );
}

/**
 * VS Code marks a document as changed with each edit that it can undo. Its Save could not be told from Auto Save,
 * which must not write a result unasked, so the mark is taken off at once.
 */
function undoIn(document: CustomDocument, edits: EventEmitter<CustomDocumentEditEvent>): AddUndo {
  const { uri } = document;
  // Saving goes by the URI, and would also write a text editor's copy.
  const isOpenAsText = (): boolean =>
    uri.scheme !== RESULT_SCHEME &&
    openTabs().some((open) => open.uri.toString() === uri.toString() && !(open.tab.input instanceof TabInputCustom));
  const unmark = (): void =>
    void setTimeout(() => isOpenAsText() || workspace.save(uri).then(undefined, () => undefined));
  return (travel) => {
    if (isOpenAsText()) return;
    const go = (way: 'undo' | 'redo') => () => (travel(way), unmark());
    edits.fire({ document, label: 'Change the Steps', undo: go('undo'), redo: go('redo') });
    unmark();
  };
}
