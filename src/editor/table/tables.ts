import { commands, TabInputCustom, ViewColumn, type Uri } from 'vscode';
import type { Arrangement } from '../../core/view/grid';
import type { Cue } from '../../protocol';
import { isRecipe } from '../places';
import { columnOfTab, RECIPE_EDITOR, TABLE_EDITOR } from '../results/placement';

/** The side of a table editor that others can reach. */
export interface OpenTable {
  /** The sort and the filter that it last showed. */
  readonly arrangement?: Arrangement;
  readonly showsSteps?: boolean;
  cue(cue: Cue): void;
}

/** The table editors, by the URI of their file. */
export class Tables {
  private readonly open = new Map<string, OpenTable>();
  /** For editors that are still opening. */
  private readonly pending = new Map<string, Cue[]>();

  /** Gives what removes it. */
  add(uri: Uri, table: OpenTable): () => void {
    const key = uri.toString();
    const cues = this.pending.get(key) ?? [];
    this.pending.delete(key);
    this.open.set(key, table);
    for (const cue of cues) table.cue(cue);
    return () => void (this.open.get(key) === table && this.open.delete(key));
  }

  /** Passes a table's sort, filter and pane of steps to the editor that takes its place. */
  handOver(from: Uri, to: Uri): void {
    const { arrangement, showsSteps } = this.open.get(from.toString()) ?? {};
    if (showsSteps) this.cue(to, { type: 'showSteps' });
    if (arrangement) this.cue(to, { type: 'arrange', arrangement });
  }

  /** Shows a file in the table editor: in the one that has it already, or else in the group `column`. */
  async show(uri: Uri, column = ViewColumn.Active, where?: string): Promise<void> {
    if (where !== undefined) this.cue(uri, { type: 'arrange', arrangement: { where } });
    const viewColumn = columnOfTab(uri, TabInputCustom) ?? column;
    await commands.executeCommand('vscode.openWith', uri, isRecipe(uri) ? RECIPE_EDITOR : TABLE_EDITOR, {
      viewColumn,
      preview: false,
    });
  }

  /** The same, with its pane of problems open. */
  showProblems(uri: Uri, column?: ViewColumn): Promise<void> {
    this.cue(uri, { type: 'showProblems' });
    return this.show(uri, column);
  }

  showCell(uri: Uri, column: ViewColumn, cell: { row?: number; column?: string }): Promise<void> {
    this.cue(uri, { type: 'showCell', ...cell });
    return this.show(uri, column);
  }

  /** Opens the pane of problems of a table that is open already. */
  unfoldProblems(uri: Uri): void {
    this.open.get(uri.toString())?.cue({ type: 'showProblems' });
  }

  private cue(uri: Uri, cue: Cue): void {
    const [key, table] = [uri.toString(), this.open.get(uri.toString())];
    if (table) table.cue(cue);
    else this.pending.set(key, [...(this.pending.get(key) ?? []), cue]);
  }
}
