import { QuickPickItemKind, Uri, window } from 'vscode';
import type { Value, Values } from '../../core/base/option-values';
import { changeOptions, formatValue } from '../../operations/check-options';
import type { Survey } from '../../operations/operation';
import { applicable, holds, offeredValues, type Parameter } from '../../operations/parameter';
import { withLabels } from '../messages';
import { describeRequest, nameOf, type Request } from '../request';
import { BACK, pick, pickMany, type Choice } from './pick';
import { valueChoices } from './value-choices';

const MOST_PROMPTS = 2;
const MORE = Symbol('more');
const OTHER = Symbol('other question');
const RUN = Symbol('run');

/**
 * The options that the user settles on; undefined after Escape. The first prompts leave out those in `settled`.
 * It also ends when another sheet is chosen, since that has its own columns and corrections.
 */
export function askForOptions(
  request: Request,
  survey: Survey,
  startsWithAll: boolean,
  settled: string[],
): Promise<Values | undefined> {
  const flow = new Flow(request, survey, settled);
  return startsWithAll
    ? flow.askAll(false).then((options) => (options === BACK ? undefined : options))
    : flow.askFirst();
}

class Flow {
  private options: Values;
  private readonly title: string;

  constructor(
    private readonly request: Request,
    private readonly survey: Survey,
    private readonly settled: string[],
  ) {
    this.options = request.options;
    this.title = describeRequest(request) + (survey.description ? ` (${survey.description})` : '');
  }

  async askFirst(): Promise<Values | undefined> {
    for (let index = 0; index < this.steps().length;) {
      const other = index === 0 ? this.survey.otherQuestion : undefined;
      const more: Choice<typeof MORE | typeof OTHER>[] = [
        { label: 'More options...', description: this.describeUnasked(), answer: MORE },
        ...(other ? [{ label: other.label, answer: OTHER } as const] : []),
        { label: '', kind: QuickPickItemKind.Separator },
      ];
      const answer = await this.askValue(this.steps()[index], index > 0, more);
      if (answer === undefined) return undefined;
      if (answer === MORE) {
        const options = await this.askAll(true);
        if (options !== BACK) return options;
      } else if (answer === OTHER) {
        const given = other && (await this.askValue([other.name], true, []));
        if (given === undefined) return undefined;
        if (typeof given !== 'object') continue;
        this.change({ ...Object.fromEntries(this.steps()[index++].map((name) => [name, undefined])), ...given });
      } else if (answer === BACK) index--;
      else {
        this.change(answer);
        index++;
      }
    }
    return this.applying();
  }

  /** Every option in one list, until the user runs. */
  async askAll(canGoBack: boolean): Promise<Values | typeof BACK | undefined> {
    const { operation } = this.request;
    for (;;) {
      const all = applicable(operation.parameters, this.options);
      const choicesFor = (isReading: boolean): Choice<string>[] =>
        all
          .filter(([, parameter]) => Boolean(parameter.isReading) === isReading)
          .map(([name, parameter]) => ({
            label: parameter.label,
            description: show(parameter, this.options[name] ?? parameter.default),
            detail: withLabels(parameter.help, operation),
            answer: name,
          }));
      const choices: Choice<string | typeof RUN>[] = [
        { label: '$(play) Run', answer: RUN },
        ...choicesFor(false),
        { label: 'How the file is read', kind: QuickPickItemKind.Separator },
        ...choicesFor(true),
      ];
      const name = await pick({
        title: this.title,
        placeholder: 'Choose an option to change, or run',
        canGoBack,
        choices: () => choices,
      });
      if (name === RUN) return this.applying();
      if (typeof name !== 'string') return name;
      const answer = await this.askValue([name], true, []);
      if (answer === undefined) return undefined;
      if (typeof answer === 'object') this.change(answer);
      if (this.options.sheet !== this.request.options.sheet) return this.applying();
    }
  }

  private async askValue(
    names: readonly string[],
    canGoBack: boolean,
    extra: Choice<typeof MORE | typeof OTHER>[],
  ): Promise<Values | typeof BACK | typeof MORE | typeof OTHER | undefined> {
    const { parameters } = this.request.operation;
    const [name] = names;
    const parameter = parameters[name];
    const current = this.options[name] ?? parameter.default;
    if (parameter.type === 'boolean') return { [name]: !current === Boolean(parameter.default) ? undefined : !current };
    if (parameter.type === 'file') return this.askFile(name);
    const placeholder =
      names.length > 1
        ? `Choose or type: ${names.map((other) => parameters[other].label).join(', or ')}`
        : `${parameter.label}: ${withLabels(parameter.help, this.request.operation)}`;
    const prompt = { title: this.title, placeholder, canGoBack };
    if (parameter.type === 'columns' && this.survey.columns) {
      const isPicked = (column: string): boolean => Array.isArray(current) && current.includes(column);
      const columns = offeredValues(parameter, this.survey.columns).map(({ value, description }) => ({
        label: value,
        description,
        answer: value,
        picked: isPicked(value),
      }));
      const chosen = await pickMany({ ...prompt, choices: () => columns });
      return Array.isArray(chosen) ? { [name]: chosen.length > 0 ? chosen : undefined } : chosen;
    }
    return pick<Values | typeof MORE | typeof OTHER>({
      ...prompt,
      // At the top, since a long list would hide the remembered options that it names.
      choices: (typed) => [
        ...(typed === '' ? extra : []),
        ...valueChoices(parameters, names, this.options, this.survey, typed),
      ],
    });
  }

  /** Escape in the dialog changes nothing. */
  private async askFile(name: string): Promise<Values | typeof BACK | undefined> {
    const parameter = this.request.operation.parameters[name];
    if (this.options[name] !== undefined) {
      const answer = await pick<Values | typeof OTHER>({
        title: this.title,
        placeholder: `${parameter.label}: ${show(parameter, this.options[name])}`,
        canGoBack: true,
        choices: () => [
          { label: 'Choose another file...', answer: OTHER },
          { label: 'Not set', answer: { [name]: undefined } },
        ],
      });
      if (answer !== OTHER) return answer;
    }
    const chosen = await window.showOpenDialog({ title: parameter.label, openLabel: 'Choose' });
    return chosen ? { [name]: chosen[0].toString() } : {};
  }

  private steps(): (readonly string[])[] {
    const { ask = [], parameters } = this.request.operation;
    const offered = new Set(applicable(parameters, this.options).map(([name]) => name));
    const hasChoices = (name: string): boolean =>
      parameters[name].type !== 'column' || offeredValues(parameters[name], this.survey.columns).length > 0;
    const steps = ask.map((step) =>
      [step]
        .flat()
        .filter((name) => !this.settled.includes(name))
        .filter((name) => offered.has(name) && hasChoices(name) && holds(parameters[name].askWhen ?? {}, this.options)),
    );
    return steps.filter((names) => names.length > 0).slice(0, MOST_PROMPTS);
  }

  private change(changes: Values): void {
    this.options = changeOptions(this.request.operation, this.options, changes);
  }

  /** Less the options that an earlier choice left behind, such as another method's. */
  private applying(): Values {
    const offered = new Set(applicable(this.request.operation.parameters, this.options).map(([name]) => name));
    return Object.fromEntries(Object.entries(this.options).filter(([name]) => offered.has(name)));
  }

  /** Remembered options that no prompt shows, so that none applies unseen. */
  private describeUnasked(): string {
    const { parameters } = this.request.operation;
    const asked = this.steps().flat();
    return Object.entries(this.applying())
      .filter(([name]) => !asked.includes(name))
      .map(([name, value]) => `${parameters[name].label}: ${show(parameters[name], value)}`)
      .join('; ');
  }
}

function show(parameter: Parameter, value: Value | undefined): string {
  if (value === undefined) return '';
  if (typeof value === 'boolean') return value ? 'on' : 'off';
  return parameter.type === 'file' ? nameOf(Uri.parse(String(value))) : formatValue(parameter, value);
}
