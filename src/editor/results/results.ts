import { Disposable, EventEmitter, Uri, workspace } from 'vscode';
import { pack, unpack } from '../../core/view/pack';
import { filesOf, type StoredRequest } from '../request';
import { restoreRequest } from '../state/stored-request';
import type { Memory } from '../state/memory';
import { openDocumentAt, statOf } from '../sources/inputs';
import { openTabs } from './placement';
import { newResultId, RESULT_SCHEME, TEXT_COPY, type Result, type ResultDetails } from './result';

/** How many results are kept after their editors have closed; as many again if they were saved. */
const MOST_CLOSED = 20;
/** The tables of steps that no work has now are kept for undo: as many as that, and up to these bytes. */
const MOST_SPARE_BYTES = 200e6;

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
  /** Gives the ids of the tables that open works have. */
  held: () => string[] = () => [];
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

  /** An unsaved twin. */
  async copy(result: Result, changes: Partial<Result> & Pick<Result, 'id'>): Promise<Result> {
    const { id, saved, hasTextCopy } = result;
    const copy = { ...result, saved: undefined, ...changes };
    await this.put(copy, {
      bytes: await (saved ? workspace.fs.readFile(Uri.parse(saved.uri)) : this.read(id, 'bytes')),
      textCopy: hasTextCopy ? new TextDecoder().decode(await this.read(id, TEXT_COPY)) : undefined,
      details: await this.detailsOf(result),
    });
    return copy;
  }

  /** A twin that has no tab. */
  copyAsStep(result: Result, changes: Partial<Result> = {}): Promise<Result> {
    return this.copy(result, { ...changes, id: newResultId(), name: result.usualName ?? result.name, isStep: true });
  }

  /** The result, and those of the steps before it, back to the one that read a file. */
  lineOf(result: Result): Result[] {
    const line = [result];
    for (let own = result; ;) {
      // Release 0.2.0 knew the step before only by its URI.
      const uri = Uri.parse(own.request.uris[0]);
      const id = own.key === undefined && uri.scheme === RESULT_SCHEME ? uri.authority : own.parent;
      const parent = id === undefined ? undefined : this.memory.results.get(id);
      if (!parent || line.some((one) => one.id === id)) return line;
      line.push((own = parent));
    }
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

  /** A result stays while it has a tab, or while a panel, a work or a result that stays was made from it. */
  private prune(): void {
    const [all, kept] = [this.all(), new Set<string>()];
    const keep = (result: Result | undefined): void => {
      if (!result || kept.has(result.id)) return;
      kept.add(result.id);
      keepInputs(result.request);
    };
    const keepInputs = (request: StoredRequest): void =>
      filesOf(restoreRequest(request)).forEach((uri) => keep(this.find(uri)));
    this.open().forEach(keep);
    this.memory.panels.values().forEach(keepInputs);
    for (const id of this.held()) keep(this.memory.results.get(id));
    const spare = all.filter(({ id }) => !kept.has(id));
    let bytes = 0;
    const groups = [
      ...[true, false].map((isSaved) => spare.filter(({ isStep, saved }) => !isStep && Boolean(saved) === isSaved)),
      spare.filter(({ isStep, size }) => isStep && (bytes += size) <= MOST_SPARE_BYTES),
    ];
    for (const group of groups) group.slice(0, MOST_CLOSED).forEach(keep);
    for (const { id } of spare.filter((result) => !kept.has(result.id))) {
      for (const map of [this.memory.results, this.memory.steps]) map.set(id, undefined);
      workspace.fs.delete(this.fileOf(id), { recursive: true, useTrash: false }).then(undefined, () => undefined);
    }
  }
}

export async function savedAs(uri: Uri): Promise<Result['saved']> {
  const { size, mtime } = await workspace.fs.stat(uri);
  return { uri: uri.toString(), size, mtime };
}
