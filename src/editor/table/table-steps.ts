import { Disposable, type Uri } from 'vscode';
import { UsageError } from '../../core/base/errors';
import type { StepsRequest, ToTable } from '../../protocol';
import type { Result } from '../results/result';
import type { Services } from '../services';
import { answerSteps } from '../steps/answer';
import { describeSteps } from '../steps/describe-steps';
import type { OpenWork } from '../steps/open-work';
import { Typing } from '../steps/typing';

/** Gives VS Code one more change to undo and redo. */
export type AddUndo = (travel: (way: 'undo' | 'redo') => void) => void;

/** The side of a table editor that its steps need. */
interface Showing {
  /** That of the tab. */
  readonly fileUri: Uri;
  readonly hasFocus: boolean;
  /** Shows the table that the work has chosen, unless it does already. */
  followWork(): void;
  /** Whether the page has that table. */
  readonly isSettled: boolean;
  post(message: ToTable): void;
}

/** The steps of the result or the recipe in a table editor. */
export class TableSteps implements Disposable {
  private attached?: { open: OpenWork; typing: Typing; listeners: Disposable };
  private described = '';
  private rows?: string;

  constructor(
    private readonly services: Services,
    private readonly editor: Showing,
    private readonly addUndo?: AddUndo,
  ) {}

  get work(): OpenWork | undefined {
    return this.attached?.open;
  }

  /** Called with what the tab's own file has turned out to be. */
  followResult(result: Result | undefined): void {
    const open = result && !result.isStep ? this.services.works.ofResult(result) : undefined;
    if (open === this.work) return;
    if (!open) return this.dispose();
    const addUndo = (): void => this.addUndo?.((way) => open.travel(way));
    // A result that was saved or has changed its format comes to a new tab.
    open.history.past.forEach(addUndo);
    this.attach(open, open.onDidEdit(addUndo));
  }

  attach(open: OpenWork, ...listeners: Disposable[]): void {
    this.dispose();
    const typing = new Typing(this.services, open);
    const follow = (): void => (this.editor.followWork(), this.tell());
    this.attached = { open, typing, listeners: Disposable.from(typing, open.onDidChange(follow), ...listeners) };
    this.noteFocus();
    follow();
  }

  noteFocus(): void {
    if (this.editor.hasFocus) this.services.works.active = this.work;
  }

  answer(request: StepsRequest): Promise<void> {
    if (!this.attached) throw new UsageError('This table has no steps.');
    return answerSteps(this.services, { ...this.attached, uri: this.editor.fileUri }, request);
  }

  /** With `isNew`, for a page that has just loaded. */
  tell(isNew = false): void {
    const { open, typing } = this.attached ?? {};
    // Typing goes by the rows that the page has.
    if (this.editor.isSettled) this.rows = typing?.rows;
    const state = open && { ...describeSteps(open), rows: this.rows };
    const text = JSON.stringify(state ?? null);
    if (isNew || text !== this.described) this.editor.post({ type: 'steps', state });
    this.described = text;
  }

  dispose(): void {
    this.attached?.listeners.dispose();
    this.attached = undefined;
  }
}
