import { EventEmitter, type Memento, type Uri } from 'vscode';
import type { Values } from '../core/base/option-values';
import { checkOptions } from '../operations/check-options';
import type { Operation } from '../operations/operation';
import type { Request, StoredRequest } from './request';
import { RESULT_SCHEME, type Result } from './results/result';
import { Shelf } from './shelf';

/** Such a file has no name that will mean the same another day. */
const isPassing = ({ scheme }: Uri): boolean => scheme === 'untitled' || scheme === RESULT_SCHEME;

/** Everything that Quern remembers. */
export class Memory {
  /** By panel key. */
  readonly panels: Shelf<StoredRequest>;
  /** Under "last", what Run Last Operation Again repeats. */
  readonly requests: Shelf<StoredRequest>;
  /** By id. */
  readonly results: Shelf<Result>;
  private readonly readingChanges = new EventEmitter<string>();
  /** Gives the file's URI. */
  readonly onDidRememberReading = this.readingChanges.event;
  /** By file: how to read it. */
  private readonly readings: Shelf<Values>;
  /** By operation and file. */
  private readonly answers: Shelf<Values>;
  /** By operation: the choices, such as a method, that make sense for any file. */
  private readonly habits: Shelf<Values>;

  constructor(workspaceState: Memento, globalState: Memento) {
    this.panels = new Shelf(workspaceState, 'panels');
    this.requests = new Shelf(workspaceState, 'requests');
    this.results = new Shelf(workspaceState, 'results');
    this.readings = new Shelf(globalState, 'readings');
    this.answers = new Shelf(globalState, 'answers');
    this.habits = new Shelf(globalState, 'habits');
  }

  readingOf(operation: Operation, uri: Uri): Values {
    return stillValid(operation, this.readings.get(uri.toString()));
  }

  lastOptions(operation: Operation, uri: Uri): Values {
    // Without prompts nobody would see that earlier options still apply.
    const answers = operation.ask
      ? (this.answers.get(`${operation.id} ${uri.toString()}`) ?? this.habits.get(operation.id))
      : {};
    return { ...stillValid(operation, answers), ...this.readingOf(operation, uri) };
  }

  rememberReading({ operation, target, options }: Request): void {
    const [uri] = target.uris;
    if (isPassing(uri) || target.uris.length > 1) return;
    const ofOtherOperations = Object.entries(this.readings.get(uri.toString()) ?? {}).filter(
      ([name]) => !(name in operation.parameters),
    );
    const own = Object.entries(options).filter(([name]) => operation.parameters[name].isReading);
    const reading = [...ofOtherOperations, ...own];
    this.readings.set(uri.toString(), reading.length > 0 ? Object.fromEntries(reading) : undefined);
    this.readingChanges.fire(uri.toString());
  }

  /** The options named in `oneOff` were for this run alone. */
  remember(request: Request, oneOff: string[] = []): void {
    const { operation, target, options } = request;
    this.rememberReading(request);
    if (!operation.ask) return;
    const answers = Object.entries(options).filter(([name]) => {
      const { isReading, isOneOff } = operation.parameters[name];
      return !isReading && !isOneOff && !oneOff.includes(name);
    });
    const isHabit = (name: string): boolean =>
      operation.parameters[name].type === 'choice' && operation.ask?.includes(name) === true;
    this.habits.set(operation.id, Object.fromEntries(answers.filter(([name]) => isHabit(name))));
    const [uri] = target.uris;
    if (!isPassing(uri)) this.answers.set(`${operation.id} ${uri.toString()}`, Object.fromEntries(answers));
  }
}

/** The stored options that this operation takes. */
export function stillValid(operation: Operation, stored: Values = {}): Values {
  const valid: Values = {};
  for (const [name, value] of Object.entries(stored)) {
    try {
      Object.assign(valid, checkOptions(operation, { ...valid, [name]: value }));
    } catch {
      // It belongs to another operation, or to another release.
    }
  }
  return valid;
}
