import { targetOf } from '../../operations/output-name';
import type { Destination, Job } from '../job';
import type { RecipePlan } from './plan';

/** A last table with no `save` is printed if the destination is standard output, and else comes back as `printed`. */
export function recipeJob(
  recipe: RecipePlan,
  destination: Destination,
  reportPath?: string,
  contents?: Job['contents'],
): Job {
  if (reportPath !== undefined) targetOf(reportPath, { extension: 'html' });
  return { operation: 'run', options: {}, inputs: [], attachments: {}, destination, reportPath, recipe, contents };
}
