// A source has one cleaned result that decisions update. Its request is all that is kept of them.
import type { Uri } from 'vscode';
import type { Values } from '../../core/base/option-values';
import { counted } from '../../core/base/wording';
import { findOperation } from '../../operations';
import { changeOptions } from '../../operations/check-options';
import { listOf } from '../../operations/column-entries';
import { notify } from '../messages';
import { nameOf, type Request } from '../request';
import type { Result } from '../results/result';
import type { Services } from '../services';
import { isEdit } from '../steps/work';
import { NO_DECISIONS } from './decisions';

/** Only its file, its sheet and its filter count. */
type Source = Pick<Request, 'target' | 'options'>;

function keyOf({ memory }: Services, file: string, { sheet, where }: Values): string {
  return JSON.stringify([file, memory.readings.sheetKey(file, sheet), where]);
}

const keyOfSource = (services: Services, { target, options }: Source): string =>
  keyOf(services, target.uris.join(), options);

/** The newest that is open. */
export function cleanedResultOf(services: Services, source: Source): Result | undefined {
  const key = keyOfSource(services, source);
  return services.results.open().find((result) => {
    const { operation, uris, options } = untyped(services, result).request;
    return operation === 'clean' && keyOf(services, uris.join(), options) === key;
  });
}

/** The result before anything was typed in it. */
function untyped({ results }: Services, result: Result): Result {
  return (
    results.lineOf(result).find((one, index, line) => !isEdit(one.request) || !line.at(index + 1)?.isStep) ?? result
  );
}

export function isCleaning(services: Services, source: Source): boolean {
  return services.drafts.get(keyOfSource(services, source)) !== undefined;
}

/** With those that are still being carried out. */
export function decisionsOf(services: Services, source: Source): Values {
  const result = cleanedResultOf(services, source);
  const { sheet, where } = source.options;
  return (
    services.drafts.get(keyOfSource(services, source)) ??
    (result ? services.reruns.requestOf(untyped(services, result)).options : { ...NO_DECISIONS, sheet, where })
  );
}

/**
 * Makes or updates the cleaned result, and gives its file; undefined if a later decision took this one's place.
 * If the source has changed, its rows may have moved, so of the cells set by row only `stillRight` stay.
 */
export async function cleanWith(
  services: Services,
  source: Source,
  given: Values,
  stillRight: (entries: string[]) => string[] = () => [],
): Promise<Uri | undefined> {
  const entries = listOf(given.set);
  const set = entries.length > 0 && isOutdated(services, source) ? stillRight(entries) : entries;
  if (set.length < entries.length) {
    const count = counted(entries.length - set.length, 'edit');
    notify(
      'warning',
      `Left out ${count} of single cells, since rows of ${nameOf(source.target.uris[0])} may have moved.`,
    );
  }
  const options = changeOptions(findOperation('clean'), {}, { ...given, set: set.length > 0 ? set : undefined });
  const request = { operation: findOperation('clean'), target: source.target, options };
  const summary = await services.drafts.run(keyOfSource(services, source), options, () => {
    const replacing = cleanedResultOf(services, source);
    return { making: services.run(request, { replacing, keepsFocus: true }), isFirst: !replacing };
  });
  return summary?.uri?.with({ query: '' });
}

/** A run that is under way has been through this. */
function isOutdated(services: Services, source: Source): boolean {
  const result = cleanedResultOf(services, source);
  return result !== undefined && !isCleaning(services, source) && services.results.outdated(result.id) !== undefined;
}
