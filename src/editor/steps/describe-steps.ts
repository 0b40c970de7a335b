import { Uri } from 'vscode';
import type { Values } from '../../core/base/option-values';
import { counted, shortened } from '../../core/base/wording';
import { parseSetEntry } from '../../core/clean/set-entry';
import { findOperation } from '../../operations';
import { formatValue } from '../../operations/check-options';
import { listOf } from '../../operations/column-entries';
import { inspect } from '../../operations/inspect';
import { withFiles } from '../../operations/parameter';
import { inputsOfSteps, isView } from '../../operations/recipe/flow';
import { SOURCE } from '../../operations/recipe/recipe';
import type { PaneStep, StepsState } from '../../protocol';
import { withLabels } from '../messages';
import { nameOf, titleOf } from '../request';
import type { OpenWork } from './open-work';
import { isEdit, lastTableStep, type WorkStep } from './work';

const MOST_CELLS_LISTED = 5;

export function describeSteps(open: OpenWork): Omit<StepsState, 'rows'> {
  const { steps } = open.work;
  return {
    steps: [describeSource(open), ...steps.map((_, index) => describeStep(open, index))],
    shown: open.shown?.step,
    notice: noticeOf(open),
    isRecipe: open.resultId === undefined,
    isBusy: open.progress !== undefined,
  };
}

export const stepTitle = (step: WorkStep): string =>
  isEdit(step) ? 'Edit Cells' : titleOf(findOperation(step.operation));

function describeSource({ work: { target }, run, progress }: OpenWork): PaneStep {
  const { uris } = target;
  return {
    id: SOURCE,
    title: uris.length === 1 ? nameOf(uris[0]) : uris.length > 1 ? counted(uris.length, 'file') : 'No source',
    options: [],
    state: 'source',
    text: progress && progress.step === undefined ? progress.text : undefined,
    warnings: run?.drift.map((text) => withLabels(text, inspect)) ?? [],
  };
}

function describeStep(open: OpenWork, index: number): PaneStep {
  const { work, run, progress } = open;
  const step = work.steps[index];
  const from = step.from === undefined ? [] : [inputsOfSteps(work.steps)[index]];
  const options = [
    ...from.map((input) => `From: ${input < 0 ? 'the source' : `step ${input + 1}`}`),
    ...optionsInWords(step),
  ];
  const shared = { id: step.id, title: stepTitle(step), options, warnings: [], save: step.save };
  if (step.off) return { ...shared, state: 'off' };
  if (isView(step)) return { ...shared, state: 'view' };
  if (progress?.step === step.id) return { ...shared, state: 'running', text: progress.text };
  if (!progress && run?.failure?.step === step.id) return { ...shared, state: 'failed', text: run.failure.message };
  const result = open.resultOf(step.id);
  const isAhead = progress !== undefined && index > work.steps.findIndex(({ id }) => id === progress.step);
  if (!result || isAhead) return { ...shared, state: 'waiting' };
  const labelled = (text: string): string => withLabels(text, findOperation(step.operation));
  return {
    ...shared,
    state: 'done',
    text: result.said && labelled(result.said.summary),
    warnings: result.said?.warnings.map(labelled) ?? [],
  };
}

function optionsInWords(step: WorkStep): string[] {
  if (isEdit(step)) return cellsInWords(step.options);
  const { parameters } = findOperation(step.operation);
  const named = withFiles(parameters, step.options, (uri) => nameOf(Uri.parse(uri)));
  return Object.entries(named).flatMap(([name, value]) => {
    if (value === undefined || (value === 'none' && parameters[name].type === 'column')) return [];
    const { label } = parameters[name];
    if (name === 'set') return cellsInWords(named);
    return value === true
      ? label
      : `${label}: ${value === false ? 'off' : shortened(formatValue(parameters[name], value), 80)}`;
  });
}

function cellsInWords({ set }: Values): string[] {
  const entries = listOf(set).flatMap((entry) => parseSetEntry(entry) ?? []);
  const listed = entries.slice(-MOST_CELLS_LISTED).map(({ row, cell }) => `Data row ${row}: ${shortened(cell, 80)}`);
  return entries.length > listed.length ? [counted(entries.length - listed.length, 'earlier cell'), ...listed] : listed;
}

function noticeOf({ run, shown, progress, selected, resultId }: OpenWork): StepsState['notice'] {
  if (!run || progress) return undefined;
  // A recipe has no table to show then, and says so in its place.
  if (!shown)
    return resultId && run.failure
      ? { text: `${run.failure.message} This is the result as it was.`, isProblem: true, offersLast: false }
      : undefined;
  const { steps } = run.work;
  const [index, last] = [steps.findIndex(({ id }) => id === shown.step), lastTableStep(steps)];
  const seen = index < 0 ? 'This is the source' : `This is the table after step ${index + 1}`;
  const failed = steps.findIndex(({ id }) => id === run.failure?.step);
  if (failed >= 0) {
    const text = `Step ${failed + 1} (${stepTitle(steps[failed])}) stopped: ${run.failure?.message} ${seen}.`;
    return { text, isProblem: true, offersLast: false };
  }
  if (index === last && last >= 0)
    return run.drift.length > 0
      ? { text: withLabels(run.drift.join(' '), inspect), isProblem: false, offersLast: false }
      : undefined;
  return {
    text: last < 0 ? `${seen}: no step that is on changes it.` : `${seen}.`,
    isProblem: false,
    offersLast: selected !== undefined && last >= 0,
  };
}
