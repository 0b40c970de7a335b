const COLUMNS = ['Job', 'Quern s', 'CPU s', 'MB', 'Peer', 'Peer s', 'CPU s', 'MB', 'Ratio', 'Target', 'Answers'];

const print = (cells) => console.log(`| ${cells.map((cell) => cell.replaceAll('|', '\\|')).join(' | ')} |`);
const fixed = (value, decimals) => (Number.isFinite(value) ? value.toFixed(decimals) : '');
const figures = (side) => [fixed(side?.seconds, 2), fixed(side?.cpuSeconds, 2), fixed(side?.megabytes, 0)];
const timeRatio = ({ ours, fastest }) => ours.seconds / fastest.seconds;
const inWords = (ratio) => (ratio < 1 ? `${(1 / ratio).toFixed(1)}x faster` : `${ratio.toFixed(2)}x its time`);

export function printHeader() {
  print(COLUMNS);
  print(COLUMNS.map(() => '---'));
}

/** Targets are for the full size. */
export function printRow(result, { tenth }) {
  const { job, ours, fastest, missing = [], verdict } = result;
  print([
    job.name,
    ...figures(ours),
    [fastest?.name ?? [], missing.map((name) => `${name} missing`)].flat().join(', '),
    ...figures(fastest),
    fastest ? inWords(timeRatio(result)) : '',
    tenth ? '' : job.target,
    `${verdict.ok ? '' : 'FAILED: '}${verdict.text}`,
  ]);
}

export function printMeanRatio(group, results) {
  const logs = results.filter(({ fastest }) => fastest).map((result) => Math.log(timeRatio(result)));
  if (logs.length < 2) return;
  const mean = Math.exp(logs.reduce((sum, log) => sum + log) / logs.length);
  console.log(`\n${group}: ${inWords(mean)}, as the geometric mean of ${logs.length} jobs.`);
}
