// An axis's label, limits and scale belong to what it shows, and go with that from one axis to another.
import type { Values } from '../../core/base/option-values';
import { quoted } from '../../core/base/wording';
import type { Outcome } from '../../operations/operation';
import { optionsWhere } from '../options';

type Axes = NonNullable<Outcome['axes']>;

export const isAxisOption = (name: string): boolean => /^[xyz](Label|Min|Max|Scale)$/.test(name);

export class AxisMemory {
  /** By subject, its options without the axis's letter. */
  private readonly bySubject = new Map<string, Values>();
  private shown?: Axes;

  /** After each run that was shown. */
  note(axes: Axes | undefined, options: Values): void {
    this.shown = axes;
    for (const [letter, subject] of Object.entries(axes ?? {})) {
      const own = Object.entries(options).filter(([name]) => isAxisOption(name) && name[0] === letter);
      this.bySubject.set(subject, Object.fromEntries(own.map(([name, value]) => [name.slice(1), value])));
    }
  }

  /** An axis that shows what it did keeps what it has in `wanted`, as all do before the first run. */
  optionsFor(axes: Axes, wanted: Values): Values {
    const staying = (letter: string): boolean => !this.shown || this.shown[letter] === axes[letter];
    const moved = Object.entries(axes).flatMap(([letter, subject]) =>
      Object.entries(staying(letter) ? {} : (this.bySubject.get(subject) ?? {}))
        .filter(([name]) => letter !== 'z' || name === 'Label' || name === 'Scale')
        .map(([name, value]) => [letter + name, value] as const),
    );
    return { ...optionsWhere(wanted, (name) => isAxisOption(name) && staying(name[0])), ...Object.fromEntries(moved) };
  }

  describeLeft(axes: Axes): string[] {
    const left = Object.values(this.shown ?? {}).filter(
      (subject) => !Object.values(axes).includes(subject) && Object.keys(this.bySubject.get(subject) ?? {}).length > 0,
    );
    return [...new Set(left)].map(
      (subject) => `What you set for the axis${subject && ` of ${quoted(subject)}`} comes back with it.`,
    );
  }
}
