import type { Disposable } from 'vscode';
import { InputError } from '../../core/base/errors';
import { findOperation } from '../../operations';
import { inputsOfSteps } from '../../operations/recipe/flow';
import type { StepsRequest } from '../../protocol';
import { uriOfResult, type Result } from '../results/result';
import type { Services } from '../services';
import { TableSession } from '../table/session';
import type { OpenWork } from './open-work';
import { requestOf } from './step-request';
import { isEdit, lastTableStep, withCell, type WorkStep } from './work';

type Typed = Extract<StepsRequest, { act: 'type' }>;

/** Where typing goes: into the step that is shown if that is an edit, or else into a new one after it. */
interface Place {
  step: WorkStep;
  isExtended: boolean;
  /** The table that the edit takes, which has the rows as they were before any of its cells was set. */
  base: Result;
}

/** Turns what is typed in a work's table into a step. */
export class Typing implements Disposable {
  private reader?: { of: string; session: TableSession };
  private queue: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly services: Services,
    private readonly open: OpenWork,
  ) {}

  /** Unset if the table that is shown cannot be typed in. */
  get rows(): string | undefined {
    const { base } = this.place() ?? {};
    return base && (base.key ?? base.id);
  }

  /** Reads the rows ahead, so that a cell is a step before the user can undo it. */
  async prepare(): Promise<void> {
    const { base } = this.place() ?? {};
    if (base) await this.readerOf(base).fingerprints([]);
  }

  /** Resolves when the cell is part of a step, which may still be running. */
  type(typed: Typed): Promise<void> {
    const typing = this.queue.then(() => this.add(typed));
    this.queue = this.open.awaited(() => typing.catch(() => undefined));
    return typing;
  }

  dispose(): void {
    this.reader?.session.stop();
  }

  private async add(typed: Typed): Promise<void> {
    const { open } = this;
    const before = this.place();
    const [fingerprint] =
      before && this.rows === typed.rows ? await this.readerOf(before.base).fingerprints([typed.row]) : [];
    const place = this.place();
    if (!place || !fingerprint || this.rows !== typed.rows)
      throw new InputError(`The table changed while you typed, so nothing was set to "${typed.text}".`);
    // The result in the tab has been made anew, so its row may have had the edits already.
    if (place.base.id !== before?.base.id) return this.add(typed);
    const { step, isExtended, base } = place;
    const options = withCell(isExtended ? step.options : {}, typed.column, typed.text.trim(), {
      row: typed.row + 1,
      fingerprint,
    });
    const request = requestOf(open.work, { operation: 'clean', options }, base);
    const changing = isExtended ? open.changeStep(step.id, request) : open.addStep(step.id, request);
    // Only a recipe that cannot be edited fails, and at once.
    await Promise.race([changing, open.stored()]);
  }

  private place(): Place | undefined {
    const { open } = this;
    const { steps } = open.work;
    const inputs = inputsOfSteps(steps);
    const wanted =
      open.selected === undefined ? lastTableStep(steps) : steps.findIndex(({ id }) => id === open.selected);
    const input = steps[inputs[wanted]] as WorkStep | undefined;
    const isExtended = input !== undefined && isEdit(steps[wanted]) && !steps[wanted].off;
    // An edit that is still running has not replaced the table that it takes.
    const isSeen = [steps[wanted]?.id, isExtended && input.id].includes(open.shown?.step ?? '');
    const base = isSeen ? open.resultOf(isExtended ? input.id : steps[wanted].id) : undefined;
    const isPlain = base?.table && !findOperation(base.request.operation).resultTable?.asCsv;
    return isPlain ? { step: steps[wanted], isExtended, base } : undefined;
  }

  private readerOf(base: Result): TableSession {
    const of = `${base.id} ${base.time}`;
    if (this.reader?.of !== of) {
      this.reader?.session.stop();
      this.reader = { of, session: new TableSession(this.services, uriOfResult(base)) };
    }
    return this.reader.session;
  }
}
