import { Disposable, EventEmitter, window, type TextDocument, type Uri } from 'vscode';
import type { Outcome } from '../../operations/operation';
import type { Request } from '../request';
import { openTabs } from '../results/placement';
import { uriOfResult, type Result } from '../results/result';
import type { OpenWork } from './open-work';
import { RecipeWork } from './recipe-work';
import { ResultWork } from './result-work';
import { readsItsTable } from './steps-of';
import { asStep } from './step-request';
import { lastTableStep } from './work';
import type { WorkServices } from './work-services';

/** The works that are in use: one for each result or recipe, while that has a tab. */
export class Works implements Disposable {
  /** That of the table editor which last had the focus. */
  active?: OpenWork;
  private readonly runs = new EventEmitter<void>();
  readonly onDidRun = this.runs.event;
  private readonly open = new Set<OpenWork>();
  private readonly listener = window.tabGroups.onDidChangeTabs(({ closed }) => closed.length > 0 && this.dropClosed());

  constructor(private readonly services: () => WorkServices) {}

  get held(): string[] {
    return [...this.open].flatMap(({ held }) => held);
  }

  ofResult(result: Result): ResultWork {
    const found = this.withKey(result.id);
    return found instanceof ResultWork ? found : this.added(new ResultWork(this.services(), result));
  }

  ofRecipe(document: TextDocument): RecipeWork {
    const found = this.withKey(document.uri.toString());
    return found instanceof RecipeWork ? found : this.added(new RecipeWork(this.services(), document));
  }

  /** Only if it is in use already. */
  withKey(key: string): OpenWork | undefined {
    return [...this.open].find((work) => work.key === key);
  }

  /** The work whose step a panel shows. */
  ofView({ step }: Request): OpenWork | undefined {
    const result = step && this.services().memory.results.get(step.work);
    return result ? this.ofResult(result) : step && this.withKey(step.work);
  }

  /** The table that the tab of this file shows: that of the step chosen in its pane. */
  shownIn(uri: Uri): Uri {
    const { active } = this;
    const key = this.services().results.find(uri)?.id ?? uri.toString();
    const work = this.withKey(key);
    return (work instanceof RecipeWork || work === active ? work?.shown?.uri : undefined) ?? uri;
  }

  /** The work in whose editor the user sees this table as one of its steps. */
  showing(uri: Uri): OpenWork | undefined {
    const shows = (work: OpenWork): boolean => work.shown?.uri.toString() === uri.toString();
    if (this.active && shows(this.active)) return this.active;
    const result = this.services().results.find(uri);
    return result?.isStep ? [...this.open].find(({ held }) => held.includes(result.id)) : undefined;
  }

  /** The work that must make a result again, since later steps take it or its steps are its own. */
  remaking(result: Result): OpenWork | undefined {
    const showing = this.showing(uriOfResult(result));
    if (showing && showing.resultId !== result.id) return showing;
    return this.services().memory.steps.get(result.id) ? this.ofResult(result) : undefined;
  }

  /** Makes a view of a result or of a recipe's table one of its steps. Gives the request for its panel. */
  async addView(request: Request, outcome: Outcome | undefined): Promise<Request> {
    const { uris, selections } = request.target;
    if (request.step || uris.length > 1 || selections) return request;
    const { memory, results } = this.services();
    const found = await results.findIntact(uris[0]);
    const result = found && readsItsTable(memory, found, request.options) ? found : undefined;
    const showing = result || request.isPinned ? this.showing(uris[0]) : undefined;
    const work = showing ?? (result?.table && !result.isStep ? this.ofResult(result) : undefined);
    const after = showing?.shown?.step ?? work?.work.steps[lastTableStep(work.work.steps)]?.id;
    if (!work || after === undefined) return request;
    const step = { id: work.newStepId(request.operation.id), work: work.key };
    await work.addStep(after, asStep(request, outcome), step.id);
    return { ...request, step };
  }

  dispose(): void {
    for (const own of [...this.open, this.listener, this.runs]) own.dispose();
  }

  private added<Kind extends OpenWork>(work: Kind): Kind {
    this.open.add(work);
    work.onDidRun(() => this.runs.fire());
    return work;
  }

  private dropClosed(): void {
    const keys = new Set(openTabs().map(({ uri }) => this.services().results.find(uri)?.id ?? uri.toString()));
    for (const work of this.open) {
      // A result that is being made is still wanted.
      if (keys.has(work.key) || (work.isBusy && work instanceof ResultWork)) continue;
      if (this.active === work) this.active = undefined;
      this.open.delete(work);
      work.dispose();
    }
  }
}
