import fc from 'fast-check';
import { expect, test } from 'vitest';
import { canCarry, shellAt, shellLine } from '../../src/operations/shell-line';
import { execFileSync, spawnSync } from '../support/child-process';
import { scratch } from '../support/cli';

const AWKWARD = ['', '"the mill"', 'data\\in.csv', 'my data\\', '%self', '%PATH%', '-1.5', '1e3', '007', '~', '=ls'];
const anyWord = fc.string({ unit: fc.constantFrom(...'ab é\'’"“$`\\!*?~#;&|<>(){}[]\n=,%-^@/.:') });
const has = (program) => spawnSync(program, ['-c', 'exit 0']).status === 0;

/** Starts Node from a real shell, and expects it to be given the words. */
function expectReadBack(program, shell, { before = '', suits = () => true } = {}) {
  const at = scratch({ 'echo.js': 'console.log(JSON.stringify(process.argv.slice(2)))' });
  const words = fc.array(anyWord.filter(suits), { minLength: 200, maxLength: 200 });
  const readsBack = (given) => {
    const line = before + shellLine(['node', 'echo.js', ...given], shell);
    expect(JSON.parse(execFileSync(program, ['-c', line], { cwd: at(), encoding: 'utf8' }))).toEqual(given);
  };
  fc.assert(fc.property(words, readsBack), { numRuns: 4, examples: [[AWKWARD]], endOnFailure: true });
}

test.for([
  ['sh', 'posix'],
  ['bash', 'posix'],
  ['bash', 'msys'],
  ['zsh', 'posix'],
  ['fish', 'fish'],
  ['pwsh', 'pwsh'],
])('%s reads back any words quoted for %s', ([program, shell], { skip }) => {
  skip(process.platform === 'win32' || !has(program));
  expectReadBack(program, shell);
});

test('pwsh, passing arguments in the old way, reads back words quoted for 5.1', ({ skip }) => {
  skip(process.platform === 'win32' || !has('pwsh'));
  // Unlike 5.1, it does not count a quote that follows a backslash.
  const suits = (word) => !word.includes('\\"');
  expectReadBack('pwsh', 'powershell', { before: "$PSNativeCommandArgumentPassing = 'Legacy'; ", suits });
});

test.each([
  ['msys', ['data\\in.csv', '"the mill"'], `'data\\in.csv' '"the mill"'`],
  ['msys', ['node', '/a/'], "MSYS2_ARG_CONV_EXCL='*' node /a/"],
  ['fish', ["it's", 'a\\', '%self'], "'it\\'s' 'a\\\\' '%self'"],
  ['pwsh', ['C:\\in.csv', 'it’s', 'a,$b', '-1.5', '', '"a b"'], `C:\\in.csv 'it’’s' 'a,$b' '-1.5' '' '"a b"'`],
  ['powershell', ['a b', '', '"the mill"', 'my data\\'], `'a b' '""' '"""the mill"""' '"my data\\\\"'`],
  ['cmd', ['C:\\in.csv', '', '"a & b"', 'my data\\', 'a\\"b'], 'C:\\in.csv "" """a & b""" "my data\\\\" "a\\\\""b"'],
  ['cmd', ['25%', '%PATH%', 'a b%c|d', '-o'], '25^% ^%PATH^% "a b"^%"c|d" -o'],
])('for %s, %j is %s', (shell, words, line) => {
  expect(shellLine(words, shell)).toBe(line);
});

test('a line break, which would end a command in cmd, is refused', () => {
  expect([canCarry(['a\nb'], 'cmd'), canCarry(['a b'], 'cmd'), canCarry(['a\nb'], 'pwsh')]).toEqual([
    false,
    true,
    true,
  ]);
});

test.each([
  ['/bin/zsh', false, 'posix'],
  ['', false, 'posix'],
  ['/opt/homebrew/bin/fish', false, 'fish'],
  ['/usr/bin/pwsh', false, 'pwsh'],
  ['C:\\Program Files\\PowerShell\\7\\pwsh.exe', true, 'pwsh'],
  ['C:\\WINDOWS\\System32\\WindowsPowerShell\\v1.0\\powershell.exe', true, 'powershell'],
  ['C:\\WINDOWS\\System32\\CMD.EXE', true, 'cmd'],
  ['C:\\Program Files\\Git\\bin\\bash.exe', true, 'msys'],
  ['', true, 'powershell'],
])('the shell at "%s" (Windows: %s) is %s', (path, isWindows, shell) => {
  expect(shellAt(path, isWindows)).toBe(shell);
});
