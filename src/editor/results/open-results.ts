import { EventEmitter, workspace, type Disposable, type Uri } from 'vscode';
import type { Outcome } from '../../operations/operation';
import type { Request } from '../request';

export interface OpenResult {
  request: Request;
  outcome: Outcome;
  /** As it was opened; not known for a result that was saved to a file. */
  text?: string;
}

/** What each result editor is the result of, for as long as it is open. */
export class OpenResults implements Disposable {
  private readonly byUri = new Map<string, OpenResult>();
  private readonly added = new EventEmitter<Uri>();
  private readonly closing = workspace.onDidCloseTextDocument((document) => {
    // A change of language also fires this event.
    if (document.isClosed) this.byUri.delete(document.uri.toString());
  });
  readonly onDidAdd = this.added.event;

  add(uri: Uri, result: OpenResult): void {
    // The view belongs to the notification's button, and can be large.
    this.byUri.set(uri.toString(), { ...result, outcome: { ...result.outcome, view: undefined } });
    this.added.fire(uri);
  }

  find(uri: Uri): OpenResult | undefined {
    return this.byUri.get(uri.toString());
  }

  dispose(): void {
    this.closing.dispose();
    this.added.dispose();
  }
}
