import { Disposable, EventEmitter, RelativePattern, Uri, workspace, type TextDocument } from 'vscode';
import { isWithin } from '../places';
import { RESULT_SCHEME, unsavedUriOf, uriOfResult } from '../results/result';
import type { Results } from '../results/results';
import type { Memory } from '../state/memory';
import { isGone, stampOf } from './inputs';

/** Typing must pause this long before a view is told. */
const PAUSE_MS = 500;
const MOST_CREATED = 20;

interface Follower {
  files(): Uri[];
  onChange(): void;
  /** What `files` last gave. */
  keys: string[];
}

interface Watched {
  uri: Uri;
  /** As last seen, to know it again under another name. */
  stamp: Promise<string | undefined>;
  timer?: ReturnType<typeof setTimeout>;
}

const keyOf = (uri: Uri): string => (uri.scheme === RESULT_SCHEME ? uri.with({ query: '' }) : uri).toString();

/** Tells every table, result and panel that one of its files has changed, has moved or is gone. */
export class SourceWatcher implements Disposable {
  private readonly moves = new EventEmitter<{ from: Uri; to: Uri; isRename: boolean }>();
  /** By then, all that is remembered has followed. `isRename` says that VS Code itself made the move. */
  readonly onDidMove = this.moves.event;
  private readonly followers = new Set<Follower>();
  private readonly watched = new Map<string, Watched>();
  /** By folder; the empty name stands for the workspace. */
  private readonly fileWatchers = new Map<string, Disposable>();
  /** The files that appeared last. */
  private created: Uri[] = [];
  private readonly listeners: Disposable;

  constructor(
    private readonly memory: Memory,
    results: Results,
  ) {
    this.listeners = Disposable.from(
      workspace.onDidChangeTextDocument(({ document: { uri }, contentChanges }) => {
        if (contentChanges.length > 0 && uri.scheme !== RESULT_SCHEME) this.touch(uri);
      }),
      workspace.onDidSaveTextDocument((document) => this.followUntitled(document)),
      workspace.onDidCloseTextDocument(({ uri, isClosed, isUntitled }) => {
        if (!isClosed || !isUntitled) return;
        memory.readings.forget(uri.toString());
        this.touch(uri);
      }),
      workspace.onDidRenameFiles(({ files }) => {
        for (const { oldUri, newUri } of files) this.move(oldUri, newUri, true);
      }),
      results.onDidSave((result) => this.move(unsavedUriOf(result), uriOfResult(result))),
      results.onDidPut((result) => this.tell(keyOf(uriOfResult(result)))),
    );
  }

  /** `files` is asked again after a move, and on `update`. */
  follow(files: () => Uri[], onChange: () => void): Disposable {
    const follower = { files, onChange, keys: [] };
    this.followers.add(follower);
    this.update();
    return new Disposable(() => this.followers.delete(follower) && this.update());
  }

  /** Watches the files that are followed now, and no others. */
  update(): void {
    const wanted = new Map<string, Uri>();
    for (const follower of this.followers) {
      const files = follower.files();
      follower.keys = files.map(keyOf);
      for (const uri of files) wanted.set(keyOf(uri), uri);
    }
    for (const [key, { timer }] of this.watched) {
      if (!wanted.has(key) && this.watched.delete(key)) clearTimeout(timer);
    }
    const patterns = new Map<string, string | RelativePattern>();
    for (const [key, uri] of wanted) {
      if (!this.watched.has(key)) this.watched.set(key, { uri, stamp: stampOf(uri) });
      if (uri.scheme === 'untitled' || uri.scheme === RESULT_SCHEME) continue;
      // The first tells of whole folders, and the second of files that the workspace lacks or excludes.
      const folder = Uri.joinPath(uri, '..');
      patterns.set('', '**').set(folder.toString(), new RelativePattern(folder, '*'));
    }
    for (const [folder, watcher] of this.fileWatchers) {
      if (!patterns.has(folder) && this.fileWatchers.delete(folder)) watcher.dispose();
    }
    for (const [folder, pattern] of patterns) {
      if (!this.fileWatchers.has(folder)) this.fileWatchers.set(folder, this.watchFiles(pattern));
    }
  }

  /** To be called before a file is read: it may have been renamed while nothing watched it. */
  async recognize(uri: Uri): Promise<void> {
    const stamp = await stampOf(uri);
    for (const former of stamp ? this.memory.readings.noteStamp(uri.toString(), stamp) : []) {
      const from = Uri.parse(former);
      if (await isGone(from)) return this.move(from, uri);
    }
  }

  dispose(): void {
    this.followers.clear();
    this.update();
    this.listeners.dispose();
  }

  private watchFiles(pattern: string | RelativePattern): Disposable {
    const watcher = workspace.createFileSystemWatcher(pattern);
    return Disposable.from(
      watcher,
      watcher.onDidChange((uri) => this.touch(uri)),
      watcher.onDidDelete((uri) => this.touch(uri, true)),
      watcher.onDidCreate((uri) => {
        this.created = [uri, ...this.created.slice(0, MOST_CREATED)];
        this.touch(uri, true);
      }),
    );
  }

  /** A source may be a folder, and may come and go with the folder that holds it. */
  private touch(uri: Uri, reachesInside = false): void {
    const touched = keyOf(uri);
    for (const [key, file] of this.watched) {
      if (!isWithin(touched, key) && !(reachesInside && isWithin(key, touched))) continue;
      clearTimeout(file.timer);
      file.timer = setTimeout(() => void this.settle(file), PAUSE_MS);
    }
  }

  /** Another program's rename shows as one file gone, and a new one with the same stamp. */
  private async settle(file: Watched): Promise<void> {
    const [before, now] = await Promise.all([file.stamp, (file.stamp = stampOf(file.uri))]);
    for (const to of before && !now ? this.created : []) {
      if ((await stampOf(to)) === before) return this.move(file.uri, to);
    }
    this.tell(keyOf(file.uri));
  }

  /** VS Code saves an untitled document by copying its text into the file's, and does not say so. */
  private followUntitled(saved: TextDocument): void {
    // Saving may trim spaces and add a line end.
    const letters = (document: TextDocument): string => document.getText().replace(/\s+/g, '');
    const untitled = workspace.textDocuments.find(
      (document) => document.isUntitled && letters(document) !== '' && letters(document) === letters(saved),
    );
    if (untitled) this.move(untitled.uri, saved.uri);
  }

  private move(from: Uri, to: Uri, isRename = false): void {
    const before = [...this.followers].map((follower) => ({ follower, keys: follower.keys.join() }));
    this.memory.move(from, to);
    this.update();
    for (const { follower, keys } of before) if (follower.keys.join() !== keys) follower.onChange();
    this.moves.fire({ from, to, isRename });
  }

  private tell(key: string): void {
    for (const { keys, onChange } of [...this.followers]) if (keys.includes(key)) onChange();
  }
}
