import { Disposable, EventEmitter, Uri, workspace } from 'vscode';
import { pack, unpack } from '../../core/view/pack';
import type { Memory } from '../state/memory';
import { openDocumentAt, statOf } from '../sources/inputs';
import { openTabs } from './placement';
import { RESULT_SCHEME, TEXT_COPY, type Result, type ResultDetails } from './result';

/** How many results are kept after their editors have closed; as many again if they were saved. */
const MOST_CLOSED = 20;

/** While an earlier window's host still runs, VS Code's server lends the next a folder that ends in -1 to -9. */
const LENT_FOLDER = /(?<=[^/])-\d(?=\/[^/]+$)/;
const LENT_ENDINGS = Array.from({ length: 9 }, (_, index) => `-${index + 1}`);

export interface ResultFiles {
  /** Unset for a result that went straight to a file. */
  bytes?: Uint8Array;
  textCopy?: string;
  details: ResultDetails;
}

/** The results of this workspace. Each has a folder in the extension's storage, so that it outlives the window. */
export class Results {
  private readonly puts = new EventEmitter<Result>();
  private readonly saves = new EventEmitter<Result>();
  private readonly outdatings = new EventEmitter<string>();
  /** A result was made or replaced. */
  readonly onDidPut = this.puts.event;
  readonly onDidSave = this.saves.event;
  /** Gives the result's id. */
  readonly onDidChangeOutdated = this.outdatings.event;
  private readonly sourceChanges = new Map<string, string | undefined>();

  constructor(
    private readonly memory: Memory,
    private readonly storage: Uri,
  ) {}

  /** A result was made, replaced or saved. */
  onDidChange(listener: (result: Result) => void): Disposable {
    return Disposable.from(this.onDidPut(listener), this.onDidSave(listener));
  }

  /** For an open result, says how its source has changed since it was made. */
  outdated(id: string): string | undefined {
    return this.sourceChanges.get(id);
  }

  setOutdated(id: string, change: string | undefined): void {
    if (change === this.outdated(id)) return;
    this.sourceChanges.set(id, change);
    this.outdatings.fire(id);
  }

  /** The newest first. */
  all(): Result[] {
    return this.memory.results.values().reverse();
  }

  /** By its own URI, or by that of the file that it was saved as. */
  find(uri: Uri): Result | undefined {
    if (uri.scheme === RESULT_SCHEME) return this.memory.results.get(uri.authority);
    const location = uri.toString();
    return this.all().find(({ saved }) => saved?.uri === location);
  }

  /** The same, unless the file has been changed since. */
  async findIntact(uri: Uri): Promise<Result | undefined> {
    const result = this.find(uri);
    if (!result?.saved || uri.scheme === RESULT_SCHEME) return result;
    const [stat, isEdited] = [await statOf(uri), openDocumentAt(uri)?.isDirty];
    return stat?.size === result.saved.size && stat.mtime === result.saved.mtime && !isEdited ? result : undefined;
  }

  /** Those that have a tab, the newest first. */
  open(): Result[] {
    const ids = new Set(openTabs().map(({ uri }) => this.find(uri)?.id));
    return this.all().filter(({ id }) => ids.has(id));
  }

  /** Where a file lies, or where an unsaved result would be saved. */
  homeOf(uri: Uri): Uri {
    if (uri.scheme !== RESULT_SCHEME) return uri;
    const result = this.find(uri);
    return Uri.parse(result?.saved?.uri ?? result?.home ?? 'untitled:result');
  }

  /** Adds a result, or replaces the one of its id. */
  async put(result: Result, { bytes, textCopy, details }: ResultFiles): Promise<void> {
    const write = (name: string, content: Uint8Array): Thenable<void> =>
      workspace.fs.writeFile(this.fileOf(result.id, name), content);
    await Promise.all([
      bytes && write('bytes', bytes),
      textCopy !== undefined && write(TEXT_COPY, new TextEncoder().encode(`\ufeff${textCopy}`)),
      write('details', pack(details)),
    ]);
    this.prune();
    this.memory.results.set(result.id, result);
    this.puts.fire(result);
    this.setOutdated(result.id, undefined);
  }

  async markSaved(result: Result, uri: Uri): Promise<Result> {
    const saved = { ...result, saved: await savedAs(uri) };
    this.memory.results.set(saved.id, saved);
    this.saves.fire(saved);
    return saved;
  }

  async contentAt({ authority, query }: Uri): Promise<Uint8Array> {
    return this.read(authority, query === TEXT_COPY ? TEXT_COPY : 'bytes');
  }

  async detailsOf({ id }: Result): Promise<ResultDetails> {
    return unpack(await this.read(id, 'details'));
  }

  /** All windows of a workspace write to its own folder. Release 0.2.0 also wrote to a lent one. */
  private async read(id: string, name: string): Promise<Uint8Array> {
    try {
      return await workspace.fs.readFile(this.fileOf(id, name));
    } catch (error) {
      for (const uri of LENT_ENDINGS.map((ending) => this.fileOf(id, name, ending)))
        if (await statOf(uri)) return workspace.fs.readFile(uri);
      throw error;
    }
  }

  private fileOf(id: string, name = '', ending = ''): Uri {
    const path = this.storage.path.replace(LENT_FOLDER, '').replace(/(?=\/[^/]+$)/, ending);
    return Uri.joinPath(this.storage.with({ path }), 'results', id, name);
  }

  /** A result stays while it has a tab, or is the source of a panel or of a result that has one. */
  private prune(): void {
    const open = this.open();
    const requests = [...this.memory.panels.values(), ...open.map(({ request }) => request)];
    const sources = requests.flatMap(({ uris }) => uris.map((uri) => this.find(Uri.parse(uri))));
    const inUse = new Set([...open, ...sources].map((result) => result?.id));
    for (const isSaved of [true, false]) {
      const closed = this.all().filter(({ id, saved }) => !inUse.has(id) && Boolean(saved) === isSaved);
      for (const { id } of closed.slice(MOST_CLOSED)) {
        this.memory.results.set(id, undefined);
        workspace.fs.delete(this.fileOf(id), { recursive: true, useTrash: false }).then(undefined, () => undefined);
      }
    }
  }
}

export async function savedAs(uri: Uri): Promise<Result['saved']> {
  const { size, mtime } = await workspace.fs.stat(uri);
  return { uri: uri.toString(), size, mtime };
}
