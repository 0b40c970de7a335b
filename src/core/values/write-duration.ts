import type { DurationStyle, NumberStyle } from './number-style';

const DAY = 86_400;

/** Seconds as the column writes them, rounded to the finest that it writes. */
export function writeDuration(
  seconds: number,
  { form, units, gap, decimals }: DurationStyle,
  style: NumberStyle,
): string {
  const tick = units[units.length - 1].seconds / 10 ** decimals;
  const ticks = Math.round(Math.abs(seconds) / tick);
  let rest = ticks;
  const terms = units.map((unit, index) => {
    const size = Math.round(unit.seconds / tick);
    const amount = index === units.length - 1 ? rest / size : Math.floor(rest / size);
    rest %= size;
    return { ...unit, amount, places: index === units.length - 1 ? decimals : 0 };
  });
  const isShown = ({ amount, isAlways }: (typeof terms)[number]): boolean => amount > 0 || isAlways;
  const shown =
    form === 'clock' ? terms.slice(Math.min(terms.findIndex(isShown) >>> 0, terms.length - 2)) : terms.filter(isShown);
  if (shown.length === 0) shown.push(terms[terms.length - 1]);

  const texts = shown.map(({ amount, places, isPadded, one, many, seconds: size }, index) => {
    const [whole, fraction = ''] = amount.toFixed(places).split('.');
    const kept = style.isPadded ? fraction : fraction.replace(/0+$/, '');
    const follows = index > 0 && shown[index - 1].seconds < DAY;
    const digits =
      whole.padStart(isPadded || (form === 'clock' && follows) ? 2 : 1, '0') + (kept && style.decimalMark + kept);
    return (form === 'iso' && size < DAY && !follows ? 'T' : '') + digits + (amount === 1 ? one : many);
  });
  return (seconds < 0 && ticks > 0 ? '-' : '') + (form === 'iso' ? 'P' : '') + texts.join(gap);
}
