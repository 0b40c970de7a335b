// Between a request and the entry of its file, which owns how it is read.
import type { Values } from '../../core/base/option-values';
import { changeOptions } from '../../operations/check-options';
import { listOf } from '../../operations/column-entries';
import type { Operation } from '../../operations/operation';
import { optionsWhere, readingIn, stillValid } from '../options';
import type { Request, Target } from '../request';
import type { Services } from '../services';
import { ignoredFor, setIgnored } from './ignored';

/** Several files have no one entry. */
function fileOf({ uris }: Target, isPinned = false): string | undefined {
  return uris.length === 1 && !isPinned ? uris[0].toString() : undefined;
}

/** A request on the sheet that was last chosen. Several files start from the reading of the first. */
export function newRequest({ memory }: Services, operation: Operation, target: Target, options: Values = {}): Request {
  const first = target.uris[0].toString();
  const sheet = memory.readings.chosenSheet(first);
  const shared = fileOf(target) ? {} : memory.readings.correctionsOf(first, sheet);
  return { operation, target, options: changeOptions(operation, stillValid(operation, { ...shared, sheet }), options) };
}

/** The reading options that a request would run with now. */
export function readingOf({ memory }: Services, { operation, target, options, isPinned }: Request): Values {
  const file = fileOf(target, isPinned);
  const corrections = file ? stillValid(operation, memory.readings.correctionsOf(file, options.sheet)) : {};
  return changeOptions(operation, corrections, readingIn(operation, options));
}

/** All the options that it would run with. A source that is itself a result is read as it was written. */
export async function optionsOf(services: Services, request: Request): Promise<Values> {
  const { operation, target, options } = request;
  const reading = readingOf(services, request);
  const result = await services.results.findIntact(target.uris[0]);
  const ofResult = stillValid(operation, request.isPinned && !result?.isStep ? {} : result?.reading);
  return changeOptions(operation, { ...ofResult, ...reading }, { ...options, ignore: ignoredFor(services, request) });
}

/** Applies the user's changes: those to the reading and to what is ignored go to the file's entry, and the others to the request. */
export function applyChanges(services: Services, request: Request, changes: Values): Request {
  const [{ memory }, { operation, target, isPinned, step }] = [services, request];
  const file = fileOf(target, isPinned);
  const corrections = file ? optionsWhere(readingIn(operation, changes), (name) => name !== 'sheet') : {};
  const options = optionsWhere(changeOptions(operation, request.options, changes), (name) => !(name in corrections));
  if (file && 'sheet' in changes) memory.readings.chooseSheet(file, changes.sheet as string | undefined);
  if (file && Object.keys(corrections).length > 0) memory.correct(file, options.sheet, corrections);
  if (!file || !('ignore' in changes)) return { operation, target, options, isPinned, step };
  setIgnored(services, { target, options }, listOf(changes.ignore));
  return { operation, target, options: optionsWhere(options, (name) => name !== 'ignore'), step };
}

/** Has the table editor show the sheet that a request reads. */
export function turnToSheetOf({ memory }: Services, { target, options }: Request): void {
  memory.readings.chooseSheet(target.uris[0].toString(), options.sheet as string | undefined);
}

export function noteSheets({ memory }: Services, target: Target, sheets: string[] | undefined): void {
  const file = fileOf(target);
  if (file) memory.readings.noteSheets(file, sheets);
}

/** The request's operation, with the sheets of its workbook as a list to pick from. */
export function withSheets({ memory }: Services, { operation, target }: Request): Operation {
  const { sheet } = operation.parameters;
  const sheets = memory.readings.sheetsOf(fileOf(target) ?? '');
  if (sheets.length < 2 || sheet.type !== 'text') return operation;
  const examples = Object.fromEntries(sheets.map((name) => [name, '']));
  return { ...operation, parameters: { ...operation.parameters, sheet: { ...sheet, examples, isProminent: true } } };
}
