import type { Memento, Uri } from 'vscode';
import type { Values } from '../core/base/option-values';
import { checkOptions } from '../operations/check-options';
import type { Operation } from '../operations/operation';
import type { Request } from './request';
import { Shelf } from './shelf';

/** A request as plain data, so that it can outlive the window. */
export interface StoredRequest {
  operation: string;
  uris: string[];
  selection?: [startLine: number, startCharacter: number, endLine: number, endCharacter: number];
  options: Values;
}

/** Everything that Quern remembers. */
export class Memory {
  /** By panel key. */
  readonly panels: Shelf<StoredRequest>;
  /** Under "last", what Run Last Operation Again repeats. */
  readonly requests: Shelf<StoredRequest>;
  /** By file: how to read it. */
  private readonly readings: Shelf<Values>;
  /** By operation and file. */
  private readonly answers: Shelf<Values>;
  /** By operation: the choices, such as a method, that make sense for any file. */
  private readonly habits: Shelf<Values>;

  constructor(workspaceState: Memento, globalState: Memento) {
    this.panels = new Shelf(workspaceState, 'panels');
    this.requests = new Shelf(workspaceState, 'requests');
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
    if (uri.scheme === 'untitled' || target.uris.length > 1) return;
    const ofOtherOperations = Object.entries(this.readings.get(uri.toString()) ?? {}).filter(
      ([name]) => !(name in operation.parameters),
    );
    const own = Object.entries(options).filter(([name]) => operation.parameters[name].isReading);
    const reading = [...ofOtherOperations, ...own];
    this.readings.set(uri.toString(), reading.length > 0 ? Object.fromEntries(reading) : undefined);
  }

  remember(request: Request): void {
    const { operation, target, options } = request;
    this.rememberReading(request);
    if (!operation.ask) return;
    const answers = Object.entries(options).filter(([name]) => !operation.parameters[name].isReading);
    const isHabit = (name: string): boolean =>
      operation.parameters[name].type === 'choice' && operation.ask?.includes(name) === true;
    this.habits.set(operation.id, Object.fromEntries(answers.filter(([name]) => isHabit(name))));
    const [uri] = target.uris;
    if (uri.scheme !== 'untitled') this.answers.set(`${operation.id} ${uri.toString()}`, Object.fromEntries(answers));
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
