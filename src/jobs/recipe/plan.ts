import type { OutputKey, Recipe } from '../../operations/recipe/recipe';

/** A recipe, with every path that running it touches made whole and checked. */
export interface RecipePlan {
  name: string;
  recipe: Recipe;
  /** The file that it was made for. While that exists, it tells drift where the recipe expects nothing. */
  ownSource?: string;
  runs: { sources: string[]; steps: StepPaths[] }[];
  /** Drift that is only a warning stops the run too. */
  isStrict: boolean;
  version: string;
}

export interface StepPaths extends Partial<Record<OutputKey, string>> {
  /** By option. */
  attachments: Record<string, string>;
}

export function filesOfPlan({ runs }: RecipePlan): string[] {
  return runs.flatMap(({ steps }) =>
    steps.flatMap(({ save, report, log }) => [save, report, log].filter((path) => path !== undefined)),
  );
}
