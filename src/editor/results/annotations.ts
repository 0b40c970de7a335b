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
import type { OpenResult } from './open-results';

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
  const prepared = new WeakMap<OpenResult, AnnotatedText>();
  const annotatedTextOf = ({ uri }: TextDocument): AnnotatedText | undefined => {
    const result = results.find(uri);
    if (result?.text === undefined || !result.outcome.annotations) return undefined;
    if (!prepared.has(result)) prepared.set(result, new AnnotatedText(result.text, result.outcome.annotations));
    return prepared.get(result);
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

  return [
    highlight,
    results.onDidAdd(paintAll),
    window.onDidChangeVisibleTextEditors(paintAll),
    window.onDidChangeTextEditorVisibleRanges(({ textEditor }) => paint(textEditor)),
    workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
      const annotated = annotatedTextOf(document);
      if (!annotated) return;
      for (const { range, text } of contentChanges)
        annotated.replaceLines(range.start.line, range.end.line, text.split('\n').length);
      paintAll();
    }),
    languages.registerHoverProvider(
      { scheme: 'untitled' },
      {
        provideHover(document, { line, character }) {
          const span = annotatedTextOf(document)
            ?.spansOn(line)
            .find(({ start, end }) => start <= character && character <= end);
          return (
            span && new Hover(new MarkdownString().appendText(span.text), new Range(line, span.start, line, span.end))
          );
        },
      },
    ),
  ];
}
