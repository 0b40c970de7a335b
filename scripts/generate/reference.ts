import { flagOf } from '../../src/core/base/option-names';
import { operations } from '../../src/operations';
import { ACTIONS } from '../../src/operations/actions';
import { describeRange, formatValue } from '../../src/operations/check-options';
import type { Operation } from '../../src/operations/operation';
import type { Parameter } from '../../src/operations/parameter';
import { pictureParameters } from '../../src/operations/picture-parameters';
import { readingParameters } from '../../src/operations/reading-parameters';
import { SETTINGS } from '../../src/operations/settings';
import { structureParameters } from '../../src/operations/structure-parameters';

const INTRODUCTION = `# Reference

\`npm run generate\` makes this page from the declarations in \`src/operations\`.

## Calling an operation

In a terminal, \`quern OPERATION FILE [FLAGS]\`. The result goes to stdout, notes and progress to stderr.
The exit code is 0 when done, 1 for bad input, 2 for bad usage, and 3 if \`check --fail-on\` finds a problem. A list is given with commas, or by repeating the flag;
an entry with a comma goes in double quotes.

| Flag | Meaning |
| --- | --- |
| \`-o\`, \`--output FILE\` | Write the result to a file. It appears under that name only when complete. |
| \`--report FILE\` | Also write the charts as one HTML page or picture, where the operation has any. |
| \`--save-recipe FILE\` | Also write this run as a [recipe](recipes.md), which \`quern run\` repeats on other files. |
| \`--threads N\` | How many threads may work. The result does not depend on it. |
| \`-q\`, \`--quiet\` | Print only warnings and errors on stderr. |

From another extension or a key binding, pass the options as an object, with the flags' names in camelCase.
Nothing is asked then, and a failure rejects.

\`\`\`js
const { uri, summary, count, notes, warnings } = await vscode.commands.executeCommand('quern.impute', fileUri, { method: 'knn', k: 5 });
\`\`\`

\`uri\` is a read-only document with the result's text, which \`quern.saveResult\` saves; a result that is only a panel has none. With the option \`output\` (a Uri) the result is saved
there and not opened. Without it, a result too large for an unsaved editor is left in the temporary folder.`;

function table(header: string[], rows: string[][]): string {
  const line = (cells: string[]): string => `| ${cells.map((cell) => cell.replace(/[|*<]/g, '\\$&')).join(' | ')} |`;
  return [header, header.map(() => '---'), ...rows].map(line).join('\n');
}

function parameterTable(parameters: [string, Parameter][]): string {
  const rows = parameters.map(([name, parameter]) => {
    if (parameter.type === 'boolean') {
      const flag = parameter.default ? flagOf(name).replace('--', '--no-') : flagOf(name);
      return [`\`${flag}\``, '', '', parameter.default ? `Do not: ${parameter.help}` : parameter.help];
    }
    const usual = parameter.default === undefined ? '' : `\`${formatValue(parameter, parameter.default)}\``;
    return [`\`${flagOf(name)}\``, describeRange(parameter), usual, parameter.help];
  });
  return table(['Flag', 'Takes', 'Default', 'Meaning'], rows);
}

function section({ id, title, description, result, parameters }: Operation): string {
  const entries = Object.entries(parameters);
  const isOfPicture = (parameter: Parameter): boolean =>
    Object.values<Parameter>(pictureParameters).includes(parameter);
  const picture = entries.filter(([, parameter]) => isOfPicture(parameter)).map(([name]) => `\`${flagOf(name)}\``);
  const own = entries.filter(
    ([name, parameter]) => !(name in readingParameters || name in structureParameters || isOfPicture(parameter)),
  );
  const reading = entries.filter(([name]) => name in readingParameters).map(([name]) => `\`${flagOf(name)}\``);
  const structure = entries.filter(([name]) => name in structureParameters).map(([name]) => `\`${flagOf(name)}\``);
  const takesAll = reading.length === Object.keys(readingParameters).length;
  return [
    `## ${id}`,
    `${description} Command \`quern.${id}\`, "${title}".`,
    `Result: ${result}`,
    own.length > 0 && parameterTable(own),
    picture.length > 0 && `Its [picture options](#picture-options) are ${picture.join(', ')}.`,
    reading.length > 0 &&
      (takesAll
        ? 'It also takes the [reading options](#reading-options).'
        : `It also takes the [reading options](#reading-options) ${reading.join(', ')}.`),
    structure.length > 0 &&
      `Of the [structure options](#structure-options) it takes ${structure.length === Object.keys(structureParameters).length ? 'all' : structure.join(', ')}.`,
  ]
    .filter(Boolean)
    .join('\n\n');
}

/** docs/reference.md, before formatting. */
export function referencePage(): string {
  const settings = Object.entries(SETTINGS).map(([name, setting]) => [
    `\`quern.${name}\``,
    String(setting.default),
    setting.description,
  ]);
  return [
    INTRODUCTION,
    ...operations.map(section),
    '## Picture options',
    parameterTable(Object.entries(pictureParameters)),
    '## Reading options',
    parameterTable(Object.entries(readingParameters)),
    '## Structure options',
    parameterTable(Object.entries(structureParameters)),
    '## Other commands',
    table(
      ['Command', 'Title', 'Meaning'],
      Object.entries(ACTIONS).map(([id, { title, description }]) => [`\`quern.${id}\``, title, description]),
    ),
    '## Settings',
    table(['Setting', 'Default', 'Meaning'], settings),
  ].join('\n\n');
}
