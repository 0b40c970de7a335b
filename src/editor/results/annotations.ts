import {
  Hover,
  languages,
  MarkdownString,
  Range,
  ThemeColor,
  window,
  workspace,
  type Disposable,
  type TextDocument,
  type TextEditor,
} from 'vscode';
import type { Services } from '../services';
import { AnnotatedText } from './annotated-text';
import { RESULT_SCHEME } from './result';

/** Lines highlighted above and below the visible ones. Highlighting them all would stall a large result. */
const MARGIN_LINES = 150;

/** Highlights and explains the annotated stretches of result editors. */
export function registerAnnotations({ results }: Services): Disposable[] {
  const highlight = window.createTextEditorDecorationType({
    backgroundColor: new ThemeColor('diffEditor.insertedTextBackground'),
    border: '1px solid',
    borderColor: new ThemeColor('editorGutter.addedBackground'),
    borderRadius: '3px',
  });
  // An entry is empty while it loads, and for a document that has no annotations.
  const prepared = new Map<TextDocument, { annotated?: AnnotatedText }>();
  const prepare = async (document: TextDocument, entry: { annotated?: AnnotatedText }): Promise<void> => {
    const result = await results.findIntact(document.uri);
    const { text, outcome } = (result && (await results.detailsOf(result))) ?? {};
    if (text === undefined || !outcome?.annotations || document.isDirty) return;
    entry.annotated = new AnnotatedText(text, outcome.annotations);
    paintAll();
  };
  const annotatedTextOf = (document: TextDocument): AnnotatedText | undefined => {
    if (!prepared.has(document)) {
      const entry = {};
      prepared.set(document, entry);
      prepare(document, entry).catch(() => undefined);
    }
    return prepared.get(document)?.annotated;
  };

  const paint = (editor: TextEditor): void => {
    const annotated = annotatedTextOf(editor.document);
    if (!annotated?.annotations.isHighlighted) return;
    const first = Math.max(0, (editor.visibleRanges.at(0)?.start.line ?? 0) - MARGIN_LINES);
    const last = (editor.visibleRanges.at(-1)?.end.line ?? 0) + MARGIN_LINES;
    const ranges: Range[] = [];
    for (let line = first; line <= last; line++) {
      for (const { start, end } of annotated.spansOn(line)) ranges.push(new Range(line, start, line, end));
    }
    editor.setDecorations(highlight, ranges);
  };
  const paintAll = (): void => window.visibleTextEditors.forEach(paint);
  paintAll();

  return [
    highlight,
    results.onDidChange(({ id }) => {
      for (const document of prepared.keys()) if (results.find(document.uri)?.id === id) prepared.delete(document);
      paintAll();
    }),
    workspace.onDidCloseTextDocument((document) => document.isClosed && prepared.delete(document)),
    window.onDidChangeVisibleTextEditors(paintAll),
    window.onDidChangeTextEditorVisibleRanges(({ textEditor }) => paint(textEditor)),
    workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
      const annotated = prepared.get(document)?.annotated;
      if (!annotated) return;
      // An unsaved result cannot be edited: it was replaced, or decoded anew.
      if (document.uri.scheme === RESULT_SCHEME) return paintAll();
      for (const { range, text } of contentChanges)
        annotated.replaceLines(range.start.line, range.end.line, text.split('\n').length);
      paintAll();
    }),
    languages.registerHoverProvider([{ scheme: RESULT_SCHEME }, { pattern: '**/*' }], {
      provideHover(document, { line, character }) {
        const span = annotatedTextOf(document)
          ?.spansOn(line)
          .find(({ start, end }) => start <= character && character <= end);
        return (
          span && new Hover(new MarkdownString().appendText(span.text), new Range(line, span.start, line, span.end))
        );
      },
    }),
  ];
}
