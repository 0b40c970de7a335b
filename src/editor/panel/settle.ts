// What a panel runs after a change, so that the rest of the user's work and of the picture stays.
import type { Values } from '../../core/base/option-values';
import { listed, quoted } from '../../core/base/wording';
import { failureOf } from '../../jobs/failure';
import { changeOptions, exclusiveGroups, formatValue } from '../../operations/check-options';
import type { OptionSet, Outcome } from '../../operations/operation';
import { holds } from '../../operations/parameter';
import { areSame, optionsWhere } from '../options';
import { isAboutInput } from '../sources/misfits';
import { isAxisOption, type AxisMemory } from './axis-memory';

/** The options of a panel. */
export interface Choices {
  options: Values;
  /** Those that Quern chose, and that stay only so that a change of one thing changes nothing else. */
  held?: string[];
}

export interface Settled<Run> extends Choices {
  finished: Run;
  /** What was left out, and why. */
  said: string[];
}

export const ownOptions = ({ options, held = [] }: Choices): Values =>
  optionsWhere(options, (name) => !held.includes(name));

/** Each by its label, with its value. */
export function describeOptions({ parameters }: OptionSet, names: string[], values: Values): string {
  return listed(
    names.map((name) => `${parameters[name].label} (${quoted(formatValue(parameters[name], values[name] ?? ''))})`),
  );
}

/** `changed` already has the changes. What `shown` chose stays, unless the variant or the sheet is new. */
export function withHeld(operation: OptionSet, changed: Choices, changes: Values, shown: Partial<Outcome>): Choices {
  const { variant = '', carried = '' } = operation;
  const own = ownOptions({ ...changed, held: changed.held?.filter((name) => !(name in changes)) });
  if ('sheet' in changes) return { options: optionsWhere(own, (name) => name !== carried) };
  if (variant in changes) {
    const inView = changes[variant] === undefined ? undefined : (shown.chosen?.[carried] ?? own[carried]);
    return { options: carried ? changeOptions(operation, own, { [carried]: inView }) : own };
  }
  const isUnset = (name: string, value: Values[string]): boolean => {
    const { unsetIsNone } = operation.parameters[name];
    return value === undefined || (value === 'none' && !!unsetIsNone && holds(unsetIsNone, shown.chosen ?? {}));
  };
  const held = optionsWhere(shown.held ?? {}, (name) => !(name in changes) && !isUnset(name, shown.held?.[name]));
  // A column that moves to the other axis changes places with the one that was there.
  for (const [one, other] of [
    ['x', 'y'],
    ['y', 'x'],
  ]) {
    if (other in held && changes[one] === held[other]) held[other] = shown.chosen?.[one];
  }
  // The user's options come last, and put out those that they exclude.
  const options = changeOptions(operation, withoutRivals(operation, held), own);
  return { options, held: Object.keys(options).filter((name) => !(name in own)) };
}

/** Of options that exclude each other, a run reports the unused one as "none". */
function withoutRivals(operation: OptionSet, values: Values): Values {
  const isDisplaced = (name: string): boolean =>
    exclusiveGroups(operation).some(
      (group) => group.includes(name) && group.some((other) => other !== name && other in values),
    );
  return optionsWhere(values, (name) => values[name] !== undefined && !(values[name] === 'none' && isDisplaced(name)));
}

/**
 * Runs `wanted`. If the input refuses it, what Quern held gives way first. After a new variant or sheet, each of the
 * user's options stays if it works with those before it. Labels and limits follow their columns.
 */
export async function settle<Run extends { outcome?: Outcome }>(
  operation: OptionSet,
  wanted: Choices,
  { changed, axes, run }: { changed: string[]; axes: AxisMemory; run(options: Values): Promise<Run> },
): Promise<Settled<Run>> {
  const { parameters, variant = '', carried = '' } = operation;
  const { options, held = [] } = wanted;
  const said: string[] = [];
  const attempt = (tried: Values): Promise<{ options: Values; finished: Run } | { error: unknown }> =>
    run(tried).then(
      (finished) => ({ options: tried, finished }),
      (error: unknown) => (isAboutInput(error) ? { error } : Promise.reject(error)),
    );
  const addEach = async (start: { options: Values; finished: Run }, more: Values): Promise<typeof start> => {
    let best = start;
    for (const name of Object.keys(more)) {
      const next = await attempt({ ...best.options, [name]: more[name] });
      if ('finished' in next) best = next;
      else said.push(`${describeOptions(operation, [name], more)} was cleared. ${failureOf(next.error).message}`);
    }
    return best;
  };

  const movesAxes = !changed.some(isAxisOption);
  const bare = movesAxes ? optionsWhere(options, (name) => !isAxisOption(name)) : options;
  const freed = optionsWhere(bare, (name) => name === variant || !held.includes(name));
  const own = optionsWhere(freed, (name) => !held.includes(name));
  // Only an edit of the source may change the variant unasked.
  const tries = [options, bare, freed, changed.length === 0 ? own : freed];
  let made = await attempt(options);
  const first = made;
  for (const [index, tried] of tries.entries()) {
    if ('error' in made && index > 0 && !areSame(tried, tries[index - 1])) made = await attempt(tried);
  }
  if ('error' in made && (changed.includes(variant) || changed.includes('sheet'))) {
    const isBasic = (name: string): boolean => [variant, carried].includes(name) || parameters[name].isReading === true;
    const basic = await attempt(optionsWhere(own, isBasic));
    // A filter, a title and facets say more of what the user wants than a column's place does.
    const places = (name: string): number => Number(['x', 'y', 'z', 'columns'].includes(name));
    const rest = Object.entries(optionsWhere(own, (name) => !isBasic(name))).sort(([a], [b]) => places(a) - places(b));
    if ('finished' in basic) made = await addEach(basic, Object.fromEntries(rest));
  }
  if ('error' in made) throw 'error' in first ? first.error : made.error;

  // A held stack, say, must not outlast the colours that it stacked.
  const { irrelevant = [] } = made.finished.outcome ?? {};
  const needed = optionsWhere(made.options, (name) => !(held.includes(name) && irrelevant.includes(name)));
  if (!areSame(needed, made.options)) made = { options: needed, finished: await run(needed) };

  const shown = made.finished.outcome?.axes;
  if (shown && movesAxes) {
    const [fitting, present] = [axes.optionsFor(shown, options), optionsWhere(made.options, isAxisOption)];
    if (!areSame(fitting, present)) {
      const plain = optionsWhere(made.options, (name) => !isAxisOption(name));
      const all = await attempt({ ...plain, ...fitting });
      made = 'finished' in all ? all : await addEach({ options: plain, finished: await run(plain) }, fitting);
    }
    said.push(...axes.describeLeft(shown));
  }
  const { options: settled, finished } = made;
  const idle = Object.keys(settled).filter((name) => !holds(parameters[name].when ?? {}, settled));
  if (changed.includes(variant) && variant in settled && idle.length > 0) {
    const names = describeOptions(operation, idle, settled);
    said.push(`This kind has no use for ${names}, which ${idle.length > 1 ? 'are' : 'is'} kept for the others.`);
  }
  return { options: settled, held: held.filter((name) => name in settled), finished, said };
}
