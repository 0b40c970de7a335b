// In a real VS Code: how long activation takes, and the longest that each job blocks the extension host.
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { runSuite } from '../../scripts/host/run-suite';
import { runScript } from '../../scripts/project';
import { novels, numberTable, sharedFile } from './inputs';

const jobs = () => ({
  knn: ['impute', numberTable(20_000), { method: 'knn' }],
  median: ['impute', numberTable(1_000_000), { method: 'median' }],
  'auto-large': ['impute', numberTable(100_000), {}],
  'auto, highlighted': ['impute', numberTable(12_000), {}],
  'all-chess': ['itemsets', sharedFile('baskets', 'chess.dat'), { minCount: 1279, format: 'fimi' }],
  'rules-chess': ['rules', sharedFile('baskets', 'chess.dat'), { minCount: 2557, minConfidence: '90%' }],
  ngrams: ['ngrams', novels(), { maxSize: 3, minCount: 2, stopWords: 'none' }],
  collocations: ['collocations', novels(), {}],
  tfidf: ['vectorize', novels(), { documents: 'paragraphs' }],
  tag: ['tag', novels(), {}],
  'scatter of a million': ['plot', numberTable(1_000_000), { kind: 'scatter', x: 'v1', y: 'v2' }],
});

runScript(async () => {
  const folder = mkdtempSync(join(tmpdir(), 'quern-bench-'));
  try {
    writeFileSync(join(folder, 'jobs.json'), JSON.stringify(jobs()));
    await runSuite(join(__dirname, 'editor-suite.ts'), folder);
    console.log(readFileSync(join(folder, 'table.md'), 'utf8'));
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
});
