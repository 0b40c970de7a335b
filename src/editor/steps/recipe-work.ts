import { Disposable, Range, Uri, workspace, WorkspaceEdit, type TextDocument } from 'vscode';
import { UsageError } from '../../core/base/errors';
import { failureOf } from '../../jobs/failure';
import { findOperation } from '../../operations';
import { fileOptions, withFiles } from '../../operations/parameter';
import { parseRecipe } from '../../operations/recipe/parse';
import { rewrittenRecipe } from '../../operations/recipe/rewrite';
import { filesOf, nameOf } from '../request';
import { OpenWork } from './open-work';
import { locationIn, pathIn, uriPlaces, withViewSaved } from './recipe-files';
import { requestOf } from './step-request';
import { recipeStepOf, withIds, type Work, type WorkStep } from './work';
import type { WorkServices } from './work-services';

/** Typing in the text must pause this long before the steps run. */
const PAUSE_MS = 400;

/** The work in a recipe's document. A change is an edit of its text, so VS Code undoes, saves and backs it up. */
export class RecipeWork extends OpenWork {
  private parsed?: { version: number; work: Work; problem?: string };
  /** The steps as they last stood, whose ids the next reading of the text keeps. */
  private known?: WorkStep[];
  /** By URI, as the recipe spells it. */
  private readonly paths = new Map<string, string>();
  private lastWrite = Promise.resolve();
  /** What is about to be written. */
  private wanted?: Work;
  private timer?: ReturnType<typeof setTimeout>;
  private readonly listeners: Disposable;

  constructor(
    services: WorkServices,
    readonly document: TextDocument,
  ) {
    super(services);

    this.listeners = Disposable.from(
      services.sources.follow(
        () => filesOfWork(this.work),
        () => void this.refresh(),
      ),
      workspace.onDidGrantWorkspaceTrust(() => ((this.parsed = undefined), this.refresh())),
      workspace.onDidChangeTextDocument(({ document: changed, contentChanges, reason }) => {
        if (changed !== document || contentChanges.length === 0 || this.wanted) return;
        clearTimeout(this.timer);
        this.timer = setTimeout(() => void this.awaited(() => this.catchUp()), reason ? 0 : PAUSE_MS);
      }),
    );
    void this.refresh();
  }

  get key(): string {
    return this.document.uri.toString();
  }

  get work(): Work {
    return this.wanted ?? this.read().work;
  }

  override dispose(): void {
    super.dispose();
    clearTimeout(this.timer);
    this.listeners.dispose();
  }

  protected override get problem(): string | undefined {
    return this.read().problem;
  }

  protected override completed(step: WorkStep): WorkStep {
    return withViewSaved(step, this.work.steps);
  }

  protected override catchUp(): Promise<void> {
    this.services.sources.update();
    return super.catchUp();
  }

  protected async store(work: Work): Promise<void> {
    const { document, problem } = this;
    if (problem) throw new UsageError(problem);
    const steps = work.steps.map((step) => ({
      ...recipeStepOf(step),
      options: withFiles(
        findOperation(step.operation).parameters,
        step.options,
        (uri) => this.paths.get(uri) ?? pathIn(document.uri, uri),
      ),
    }));
    const write = async (): Promise<void> => {
      const [text, edit] = [document.getText(), new WorkspaceEdit()];
      const rewritten = rewrittenRecipe(text, { read: work.read, steps });
      if (rewritten === text) return;
      edit.replace(document.uri, new Range(document.positionAt(0), document.positionAt(text.length)), rewritten);
      if (!(await workspace.applyEdit(edit))) throw new UsageError(`${nameOf(document.uri)} cannot be edited.`);
    };
    // VS Code drops an edit that was made for an older text.
    const writing = this.lastWrite.then(write);
    [this.wanted, this.lastWrite] = [work, writing.catch(() => undefined)];
    await writing.finally(() => {
      if (this.wanted === work) [this.wanted, this.known, this.parsed] = [undefined, work.steps, undefined];
    });
  }

  private read(): NonNullable<RecipeWork['parsed']> {
    const { uri, version } = this.document;
    if (this.parsed?.version === version) return this.parsed;
    try {
      const { sources, steps, ...ofSource } = parseRecipe(nameOf(uri), this.document.getText());
      const located = steps.map((step) => {
        const { parameters } = findOperation(step.operation);
        for (const [, path] of fileOptions(parameters, step.options))
          this.paths.set(String(locationIn(uri, path)), path);
        return { ...step, options: withFiles(parameters, step.options, (path) => String(locationIn(uri, path))) };
      });
      this.known = withIds(located, this.known);
      const target = { uris: sources.map((path) => locationIn(uri, path)) };
      const work = { ...ofSource, target, isPinned: true, steps: this.known };
      refuseFarFiles(uri, work);
      return (this.parsed = { version, work });
    } catch (error) {
      const work = { target: { uris: [] }, read: {}, isPinned: true, steps: [] };
      return (this.parsed = { version, work, problem: failureOf(error).message });
    }
  }
}

const filesOfWork = (work: Work): Uri[] => work.steps.flatMap((step) => filesOf(requestOf(work, step)));

/** Merely to click on a stranger's recipe must not read whatever it names. */
function refuseFarFiles(recipe: Uri, work: Work): void {
  const folder = Uri.joinPath(recipe, '..').toString();
  const far = workspace.isTrusted
    ? undefined
    : filesOfWork(work).find((file) => !uriPlaces.wayBelow(folder, file.toString()));
  if (far)
    throw new UsageError(
      `The recipe reads ${far.path}, which lies outside its folder. Trust the workspace to see its steps.`,
    );
}
