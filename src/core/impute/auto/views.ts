import { withPredictors, type Dataset, type Estimate, type Variable } from '../dataset';
import { keyEffects } from './key-effects';
import { PLAIN, type Scale, type Scales } from './scale';

/** 'enriched' is 'working' with the calendar and the keys' effects as further columns. */
export type ViewName = 'working' | 'enriched' | 'plain' | 'log';

/** One dataset as the candidates see it: without the variables that are only keys, which must come last. */
export class Views {
  private readonly views = new Map<ViewName, Dataset>();
  private readonly logs = new Map<Variable, Variable>();

  constructor(
    readonly data: Dataset,
    private readonly scales: Scales[],
    private readonly seed: number,
  ) {}

  get(name: ViewName): Dataset {
    if (!this.views.has(name)) this.views.set(name, name === 'enriched' ? this.enriched() : this.rescaled(name));
    return this.views.get(name) as Dataset;
  }

  /** A candidate's estimate, on the working scale. */
  toWorking(name: ViewName, index: number, estimate: Estimate): Estimate {
    const [own, { working }] = [this.scaleOf(name, index), this.scales[index]];
    if (own === working) return estimate;
    return { values: estimate.values.map((value) => working.to(Math.max(working.floor, own.from(value)))) };
  }

  private scaleOf(name: ViewName, index: number): Scale {
    return name === 'plain' ? PLAIN : this.scales[index][name === 'log' ? 'log' : 'working'];
  }

  private rescaled(name: ViewName): Dataset {
    const variables = this.data.variables
      .filter(({ traits }) => traits?.isModelled !== false)
      .map((variable, index) => {
        const scale = this.scaleOf(name, index);
        if (!scale.isLog) return variable;
        if (!this.logs.has(variable)) this.logs.set(variable, { ...variable, values: variable.values.map(scale.to) });
        return this.logs.get(variable) as Variable;
      });
    return { ...this.data, variables };
  }

  private enriched(): Dataset {
    const { timeline, variables } = this.data;
    const working = this.get('working');
    const keys = variables.filter(({ traits }) => traits?.isKey);
    // A year or an hour that is a column of its own need not come twice.
    const terms = timeline?.terms.filter(
      (term) => !variables.some(({ values, traits }) => traits?.isModelled && traits.isAxis && isSame(values, term)),
    );
    return withPredictors(working, [...(terms ?? []), ...keyEffects(working, keys, this.seed)]);
  }
}

function isSame(a: Float64Array, b: Float64Array): boolean {
  return a.every((value, row) => value === b[row] || Number.isNaN(value));
}
