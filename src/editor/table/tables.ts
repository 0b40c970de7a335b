import { commands, TabInputCustom, ViewColumn, type Uri } from 'vscode';
import type { Arrangement } from '../../core/view/grid';
import { columnOfTab, TABLE_EDITOR } from '../results/placement';

/** The side of a table editor that others can reach. */
export interface OpenTable {
  /** The sort and the filter that it last showed. */
  readonly arrangement?: Arrangement;
  arrange(arrangement: Arrangement): void;
}

/** The table editors, by the URI of their file. */
export class Tables {
  private readonly open = new Map<string, OpenTable>();
  /** For editors that are still opening. */
  private readonly pending = new Map<string, Arrangement>();

  /** Gives what removes it. */
  add(uri: Uri, table: OpenTable): () => void {
    const key = uri.toString();
    const arrangement = this.pending.get(key);
    this.pending.delete(key);
    this.open.set(key, table);
    if (arrangement) table.arrange(arrangement);
    return () => void (this.open.get(key) === table && this.open.delete(key));
  }

  /** Passes a table's sort and filter to the editor that takes its place. */
  handOver(from: Uri, to: Uri): void {
    this.arrange(to, this.open.get(from.toString())?.arrangement);
  }

  /** Shows a file in the table editor: in the one that has it already, or else in the group `column`. */
  async show(uri: Uri, column = ViewColumn.Active, where?: string): Promise<void> {
    if (where !== undefined) this.arrange(uri, { where });
    const viewColumn = columnOfTab(uri, TabInputCustom) ?? column;
    await commands.executeCommand('vscode.openWith', uri, TABLE_EDITOR, { viewColumn, preview: false });
  }

  private arrange(uri: Uri, arrangement: Arrangement | undefined): void {
    const table = this.open.get(uri.toString());
    if (arrangement && table) table.arrange(arrangement);
    else if (arrangement) this.pending.set(uri.toString(), arrangement);
  }
}
