import type { Threads } from '../../base/threads';
import { forestTask, threadsForForests, type ForestProblem } from '../../learn/forest';
import { Random, range } from '../../math/random';
import { spreadRows } from '../../structure/sample';

const MOST_TRAINING_ROWS = 40_000;

export interface Question extends Pick<ForestProblem, 'features' | 'target' | 'classCount'> {
  /** Whether a row may be learnt from. */
  isLearnt(row: number): boolean;
}

export interface Work {
  threads: Threads;
  onProgress(share: number): void;
}

/** For each question, what a forest that has not seen a row predicts of it: a number, or each class's probability. */
export async function crossValidate(questions: Question[], { threads, onProgress }: Work): Promise<Float64Array[]> {
  const rows = questions.at(0)?.target.length ?? 0;
  const cells = rows * questions.length;
  const [folds, trees] = [cells <= 20_000 ? 5 : 2, cells <= 60_000 ? 24 : 8];
  const foldOf = new Random(0).shuffle(range(rows)).map((place) => place % folds);
  const rowsOf = Array.from({ length: folds }, (_, fold) => range(rows).filter((row) => foldOf[row] === fold));
  const problems = questions.flatMap(({ isLearnt, ...question }, index) =>
    rowsOf.map((queryRows, fold): ForestProblem => ({
      ...{ ...question, queryRows, trees, seed: index * folds + fold },
      trainingRows: spreadRows(rows, MOST_TRAINING_ROWS).filter((row) => foldOf[row] !== fold && isLearnt(row)),
    })),
  );
  const outputs = await threadsForForests(trees * folds, cells, threads).map(forestTask, problems, onProgress);
  return questions.map(({ classCount }, index) => {
    const width = Math.max(1, classCount);
    const predictions = new Float64Array(rows * width);
    rowsOf.forEach((own, fold) => {
      const output = outputs[index * folds + fold];
      for (let i = 0; i < output.length; i++) predictions[own[Math.floor(i / width)] * width + (i % width)] = output[i];
    });
    return predictions;
  });
}
