import { InputError, UsageError } from '../../base/errors';
import { option } from '../../base/option-names';
import { quoted } from '../../base/wording';
import type { Column, NumberColumn, Table } from '../../table/types';
import { isMean, type Equation, type Term } from './formula';

const brief = (value: number): string => String(Number(value.toPrecision(7)));
const isShort = (value: number): boolean => Math.abs(Number(value.toPrecision(7)) / value - 1) < 1e-12;

const BASES = [
  { logarithm: 'ln', exponential: 'exp', scale: 1 },
  { logarithm: 'log10', exponential: 'exp10', scale: Math.LN10 },
  { logarithm: 'log2', exponential: 'exp2', scale: Math.LN2 },
];
const ROOTS = [
  { name: 'sqrt', power: 1 / 2 },
  { name: 'cbrt', power: 1 / 3 },
];

/** A logarithm or an exponential, in the base that has a short factor: "10 × log10(power)" or "exp(y) − 1". */
function functionText({ kind, terms, constant }: Equation, name: string, write: (value: number) => string): string {
  const [{ weight }] = terms;
  const factorIn = (scale: number): number => (kind === 'logarithm' ? weight * scale : weight / scale);
  const base = BASES.find(({ scale }) => isShort(factorIn(scale))) ?? BASES[0];
  const factor = Number(factorIn(base.scale).toPrecision(14));
  const times = (factor < 0 ? '−' : '') + (Math.abs(factor) === 1 ? '' : `${write(Math.abs(factor))} × `);
  const plus = constant === 0 ? '' : ` ${constant < 0 ? '−' : '+'} ${write(Math.abs(constant))}`;
  return kind === 'logarithm'
    ? `${times}${base.logarithm}(${name}${plus})`
    : `${base.exponential}(${times}${name})${plus}`;
}

function rootText({ kind, terms, constant }: Equation, name: string): string | undefined {
  const root =
    kind === 'product' && terms.length === 1 && constant === 1 && ROOTS.find(({ power }) => power === terms[0].weight);
  return root ? `${root.name}(${name})` : undefined;
}

/** The right-hand side, as in "total − rent − power" or "100 × part / total". */
export function formulaText(equation: Equation, nameOf = ({ name }: Column): string => name): string {
  const { kind, terms, constant } = equation;
  if (isMean(equation)) return `(${terms.map(({ column }) => nameOf(column)).join(' + ')}) / ${terms.length}`;
  if (kind === 'logarithm' || kind === 'exponential') return functionText(equation, nameOf(terms[0].column), brief);
  const root = rootText(equation, nameOf(terms[0].column));
  if (root) return root;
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
export function exactFormulaText(equation: Equation): string {
  const { kind, terms, constant } = equation;
  const digits = (value: number): string => String(Math.abs(value)).replace('e+', 'e');
  if (kind === 'logarithm' || kind === 'exponential') return functionText(equation, terms[0].column.name, digits);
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
      `${option('identities')} takes a sum or a product of columns, or the logarithm or root of one, such as total=a+b, share=100*part/total or y=ln(x+1), not ${quoted(text)}.`,
    );
  };
  const call = table.columns.some(({ name }) => name === text.trim()) ? undefined : parseCall(table, result, text);
  if (call) return call;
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

const NUMBER = String.raw`\d*\.?\d+(?:e-?\d+)?`;
const CALL = new RegExp(String.raw`^([-−])?\s*(?:(${NUMBER})\s*[*×]\s*)?(\w+)\((.+)\)(?:\s*([-−+])\s*(${NUMBER}))?$`);

/** Reads what `functionText` and `rootText` write. Undefined for anything else. */
function parseCall(table: Table, result: Column, text: string): Equation | undefined {
  const [, minus, size = '1', name, inner, sign, added = '0'] = CALL.exec(text.trim()) ?? [];
  const base = BASES.find(({ logarithm, exponential }) => name === logarithm || name === exponential);
  const root = ROOTS.find((one) => one.name === name);
  // A column may itself be called "ln(x)".
  if (!(base ?? root) || table.columns.some((column) => column !== result && column.name === `${name}(${inner})`))
    return undefined;
  const within = parseEquation(table, result, inner);
  if (within.kind !== 'sum' || within.terms.length > 1) return undefined;
  const [{ column, weight }] = within.terms;
  const [factor, outside] = [(minus ? -1 : 1) * Number(size), (sign && sign !== '+' ? -1 : 1) * Number(added)];
  const equation = (kind: Equation['kind'], own: number, constant: number): Equation => ({
    kind,
    result: within.result,
    terms: [{ column, weight: own }],
    constant,
  });
  if (base && name === base.exponential)
    return factor === 1 && within.constant === 0 ? equation('exponential', weight * base.scale, outside) : undefined;
  if (weight !== 1 || outside !== 0) return undefined;
  if (base) return equation('logarithm', factor / base.scale, within.constant);
  return root && within.constant === 0 ? equation('product', root.power, factor) : undefined;
}

function ofNumbers(column: Column): NumberColumn {
  if (column.type === 'number') return column;
  throw new InputError(`${option('identities')} needs numbers, but ${quoted(column.name)} is of type ${column.type}.`);
}
