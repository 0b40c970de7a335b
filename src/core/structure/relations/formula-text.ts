import { InputError, UsageError } from '../../base/errors';
import { option } from '../../base/option-names';
import { quoted } from '../../base/wording';
import type { Column, NumberColumn, Table } from '../../table/types';
import { isMean, type Equation, type Term } from './formula';

const brief = (value: number): string => String(Number(value.toPrecision(7)));
const isShort = (value: number): boolean => Math.abs(Number(value.toPrecision(7)) / value - 1) < 1e-12;

/** The right-hand side, as in "total − rent − power" or "100 × part / total". */
export function formulaText(equation: Equation, nameOf = ({ name }: Column): string => name): string {
  const { kind, terms, constant } = equation;
  if (isMean(equation)) return `(${terms.map(({ column }) => nameOf(column)).join(' + ')}) / ${terms.length}`;
  if (kind === 'product') {
    const factor = ({ column, weight }: Term): string =>
      nameOf(column) + (Math.abs(weight) === 1 ? '' : `^${brief(Math.abs(weight))}`);
    const divides = Math.abs(constant) < 1 && Number.isInteger(Number((1 / constant).toPrecision(12)));
    const above = [
      ...(divides || constant === 1 ? [] : [brief(constant)]),
      ...terms.filter(({ weight }) => weight > 0).map(factor),
    ];
    const below = [...terms.filter(({ weight }) => weight < 0).map(factor), ...(divides ? [brief(1 / constant)] : [])];
    return [above.join(' × ') || '1', ...below].join(' / ');
  }
  const scaled = ({ column, weight }: Term): string => {
    const size = Math.abs(weight);
    if (size === 1) return nameOf(column);
    return !isShort(size) && isShort(1 / size)
      ? `${nameOf(column)} / ${brief(1 / size)}`
      : `${brief(size)} × ${nameOf(column)}`;
  };
  const parts = [
    ...terms.map((term) => ({ isNegative: term.weight < 0, text: scaled(term) })),
    ...(constant === 0 ? [] : [{ isNegative: constant < 0, text: brief(Math.abs(constant)) }]),
  ].sort((a, b) => Number(a.isNegative) - Number(b.isNegative));
  return parts.map(({ isNegative, text }, i) => (isNegative ? '− ' : i > 0 ? '+ ' : '') + text).join(' ');
}

/** With every digit, and with the terms in their order. */
export function exactFormulaText({ kind, terms, constant }: Equation): string {
  const digits = (value: number): string => String(Math.abs(value)).replace('e+', 'e');
  const sign = (value: number): string => (value < 0 ? '-' : '+');
  const written = terms.map(({ column: { name }, weight }) => {
    const size = Math.abs(weight) === 1 ? undefined : digits(weight);
    if (kind === 'sum') return `${sign(weight)}${size ? `${size}*` : ''}${name}`;
    return `${weight < 0 ? '/' : '*'}${name}${size ? `^${size}` : ''}`;
  });
  const number = sign(constant) + digits(constant);
  const parts = kind === 'product' ? [number, ...written] : constant === 0 ? written : [...written, number];
  return parts.join('').replace(/^\+(1\*)?/, '');
}

/** Reads what `formulaText` writes, also with - and *. Names stand as they are, with any spaces and signs in them. */
export function parseEquation(table: Table, result: Column, text: string): Equation {
  const wrong = (): never => {
    throw new UsageError(
      `${option('identities')} takes a sum or a product of columns, such as total=a+b or share=100*part/total, not ${quoted(text)}.`,
    );
  };
  const [, inner, divisor] = /^\((.+\+.+)\)\s*\/\s*([1-9]\d*)$/.exec(text.trim()) ?? [];
  if (inner) {
    const { kind, terms, constant } = parseEquation(table, result, inner);
    const divided = terms.map(({ column, weight }) => ({ column, weight: weight / Number(divisor) }));
    return { kind, result: ofNumbers(result), terms: divided, constant: constant / Number(divisor) };
  }
  const longestFirst = table.columns.toSorted((a, b) => b.name.length - a.name.length);
  const addends: { factor: number; powers: Term[] }[] = [];
  for (let rest = text.trim(); rest !== ''; rest = rest.trimStart()) {
    const sign = /^[-−+*×/]/.exec(rest)?.[0];
    if (sign === undefined ? addends.length > 0 : addends.length === 0 && /[*×/]/.test(sign)) wrong();
    if (sign === undefined || /[-−+]/.test(sign))
      addends.push({ factor: sign === '-' || sign === '−' ? -1 : 1, powers: [] });
    rest = rest.slice(sign?.length ?? 0).trimStart();
    const column = longestFirst.find(
      ({ name }) => rest.startsWith(name) && /^\s*([-−+*×/^]|$)/.test(rest.slice(name.length)),
    );
    const operand = column?.name ?? /^\d*\.?\d+(e-?\d+)?(?=\s*([-−+*×/^]|$))/i.exec(rest)?.[0];
    if (operand === undefined && rest === '') return wrong();
    if (operand === undefined)
      throw new InputError(
        `${option('identities')} has ${quoted(rest)}, which starts with no column of ${table.name}.`,
      );
    const [raised = '', power = '1'] = /^\s*\^\s*(\d*\.?\d+)/.exec(rest.slice(operand.length)) ?? [];
    const weight = Number(power) * (sign === '/' ? -1 : 1);
    const addend = addends[addends.length - 1];
    if (column) addend.powers.push({ column: ofNumbers(column), weight });
    else addend.factor *= Number(operand) ** weight;
    rest = rest.slice(operand.length + raised.length);
  }
  const named = addends.flatMap(({ powers }) => powers.map(({ column }): Column => column));
  if (named.length === 0 || new Set([result, ...named]).size <= named.length) wrong();
  if (addends.some(({ factor }) => !Number.isFinite(factor))) wrong();
  if (addends.every(({ powers }) => powers.length <= 1 && powers.every(({ weight }) => weight === 1))) {
    const terms = addends.flatMap(({ factor, powers }) => powers.map(({ column }) => ({ column, weight: factor })));
    const constant = addends.reduce((sum, { factor, powers }) => sum + (powers.length === 0 ? factor : 0), 0);
    return { kind: 'sum', result: ofNumbers(result), terms, constant };
  }
  if (addends.length > 1) wrong();
  return { kind: 'product', result: ofNumbers(result), terms: addends[0].powers, constant: addends[0].factor };
}

function ofNumbers(column: Column): NumberColumn {
  if (column.type === 'number') return column;
  throw new InputError(`${option('identities')} needs numbers, but ${quoted(column.name)} is of type ${column.type}.`);
}
