import { EventEmitter, Uri, type Memento } from 'vscode';
import type { Values } from '../../core/base/option-values';
import { findOperation } from '../../operations';
import type { Operation } from '../../operations/operation';
import { withFiles } from '../../operations/parameter';
import { optionsWhere, stillValid } from '../options';
import { isWithin } from '../places';
import { nameOf, type Request, type StoredRequest } from '../request';
import type { Result } from '../results/result';
import type { StoredSteps, WorkStep } from '../steps/work';
import { migrateRequest, migrateResult } from './migrations';
import { isTemporary, Readings } from './readings';
import { StoredMap } from './stored-map';

/** Everything that Quern remembers. */
export class Memory {
  /** By panel key. */
  readonly panels: StoredMap<StoredRequest>;
  /** Under "last", what Run Last Operation Again repeats. */
  readonly requests: StoredMap<StoredRequest>;
  /** By id. */
  readonly results: StoredMap<Result>;
  /** By the id of a result whose steps are not simply those that led to it. */
  readonly steps: StoredMap<StoredSteps>;
  readonly readings: Readings;
  /** How the user likes all tables to look. */
  readonly preferences: StoredMap<boolean>;
  private readonly readingChanges = new EventEmitter<void>();
  /** Some file may be read in another way. */
  readonly onDidChangeReading = this.readingChanges.event;
  /** By operation and file. */
  private readonly lastOptionsByFile: StoredMap<Values>;
  /** By operation: the choices, such as a method, that make sense for any file. */
  private readonly lastChoices: StoredMap<Values>;

  constructor(workspaceState: Memento, globalState: Memento) {
    const readings = (this.readings = new Readings(workspaceState, globalState, () => this.readingChanges.fire()));
    this.panels = new StoredMap(workspaceState, 'panels', [(old) => migrateRequest(old, readings)]);
    this.requests = new StoredMap(workspaceState, 'requests', [(old) => migrateRequest(old, readings)]);
    this.results = new StoredMap(workspaceState, 'results', [(old) => migrateResult(old, readings)]);
    this.steps = new StoredMap(workspaceState, 'steps');
    this.preferences = new StoredMap(globalState, 'preferences');
    this.lastOptionsByFile = new StoredMap(globalState, 'answers');
    this.lastChoices = new StoredMap(globalState, 'habits');
  }

  lastOptions(operation: Operation, uri: Uri): Values {
    // Without prompts nobody would see that earlier options still apply.
    if (!operation.ask) return {};
    const ofFile = this.lastOptionsByFile.get(`${operation.id} ${uri.toString()}`);
    return stillValid(operation, ofFile ?? this.lastChoices.get(operation.id));
  }

  /** The options named in `oneOff` were for this run alone. */
  remember({ operation: { id, ask, parameters }, target, options }: Request, oneOff: string[] = []): void {
    if (!ask) return;
    const lasting = optionsWhere(
      options,
      (name) => !parameters[name].isReading && !parameters[name].isOneOff && !oneOff.includes(name),
    );
    const choices = optionsWhere(lasting, (name) => parameters[name].type === 'choice' && ask.includes(name));
    this.lastChoices.set(id, choices);
    const file = target.uris[0].toString();
    if (!isTemporary(file)) this.lastOptionsByFile.set(`${id} ${file}`, lasting);
  }

  /** Changes how a sheet of a file is read, also for the requests in which a program had set these options. */
  correct(file: string, sheet: Values[string], changes: Values): void {
    const keyOf = (name: Values[string]): string => this.readings.sheetKey(file, name);
    this.updateRequests((request) =>
      !request.isPinned && request.uris.join() === file && keyOf(request.options.sheet) === keyOf(sheet)
        ? { ...request, options: optionsWhere(request.options, (name) => !(name in changes)) }
        : request,
    );
    this.readings.correct(file, sheet, changes);
  }

  /** Makes all that is remembered of a file, or of the files in a folder, follow it. */
  move(from: Uri, to: Uri): void {
    const [source, target] = [from.toString(), to.toString()];
    const moved = (file: string): string => {
      // A result's text may have a query.
      if (file.startsWith(`${source}?`)) return target;
      return isWithin(file, source) ? target + file.slice(source.length) : file;
    };
    const movedFiles = (operation: Operation, options: Values): Values => ({
      ...options,
      ...withFiles(operation.parameters, stillValid(operation, options), moved),
    });
    this.readings.move(moved);
    this.lastOptionsByFile.renameKeys((key) => key.replace(/(?<= ).*/, moved));
    this.results.updateAll((result) => {
      const { home, saved, request, renamedFrom } = result;
      const isRenamed = request.uris[0] === source && !isTemporary(source);
      const formerName = renamedFrom ?? nameOf(from);
      return {
        ...result,
        home: home && home !== source ? moved(home) : home,
        ...(saved && { saved: { ...saved, uri: moved(saved.uri) } }),
        ...(saved?.uri === source && { name: nameOf(to) }),
        ...(isRenamed && { renamedFrom: formerName === nameOf(to) ? undefined : formerName }),
      };
    });
    this.updateRequests((request) => ({
      ...request,
      uris: request.uris.map(moved),
      options: movedFiles(findOperation(request.operation), request.options),
    }));
    const movedSteps = (steps: WorkStep[]): WorkStep[] =>
      steps.map((step) => ({ ...step, options: movedFiles(findOperation(step.operation), step.options) }));
    this.steps.updateAll(({ steps, ran }) => ({ steps: movedSteps(steps), ran: movedSteps(ran) }));
    this.readingChanges.fire();
  }

  private updateRequests(change: (request: StoredRequest) => StoredRequest): void {
    this.panels.updateAll(change);
    this.requests.updateAll(change);
    this.results.updateAll((result) => ({ ...result, request: change(result.request) }));
  }
}
