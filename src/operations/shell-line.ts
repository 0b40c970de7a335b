/** `msys` is a POSIX shell on Windows, such as Git Bash. `powershell` is 5.1, and `pwsh` is 7.3 or later. */
export type Shell = 'posix' | 'msys' | 'fish' | 'cmd' | 'powershell' | 'pwsh';

/** The kind of the shell at `path`, which is empty where there is no terminal. */
export function shellAt(path: string, isWindows: boolean): Shell {
  const name = path.toLowerCase().replace(/^.*[\\/]|\.exe$/g, '');
  if (name === 'fish' || name === 'cmd') return name;
  if (name.startsWith('pwsh')) return 'pwsh';
  if (name === 'powershell') return isWindows ? 'powershell' : 'pwsh';
  if (!isWindows) return 'posix';
  return name === '' ? 'powershell' : 'msys';
}

const POSIX_PLAIN = /^[\p{L}\p{N}_%+,./:@-]+$/u;
// PowerShell reads a bare comma as a list, and splits a bare "-1.5" at its dot.
const WINDOWS_PLAIN = /^(-[a-z]|--[a-z][a-z\d-]*|[\p{L}\p{N}_.\\/][\p{L}\p{N}_.\\/:-]*)$/u;

const forPosix = (word: string): string => (POSIX_PLAIN.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`);

/** Fish reads escapes inside single quotes, and expands a bare %self. */
const forFish = (word: string): string =>
  POSIX_PLAIN.test(word) && !word.startsWith('%') ? word : `'${word.replace(/['\\]/g, '\\$&')}'`;

const forPwsh = (word: string): string => (WINDOWS_PLAIN.test(word) ? word : `'${word.replace(/['‘’‚‛]/g, '$&$&')}'`);

/**
 * A Windows program splits its own command line, by the rules of the C runtime.
 * A quote is doubled, not escaped, since cmd and PowerShell 5.1 count quotes to tell what is inside them.
 */
const forRuntime = (word: string): string => `"${word.replace(/\\+(?="|$)/g, '$&$&').replaceAll('"', '""')}"`;

/** 5.1 drops an empty word, and hands on quotes and a last backslash unescaped. */
const forPowerShell = (word: string): string => forPwsh(/^$|"|\s.*\\$/s.test(word) ? forRuntime(word) : word);

function forCmd(word: string): string {
  if (word === '') return '""';
  // %NAME% is expanded even inside quotes, and a caret escapes only outside them.
  const parts = word.split('%').map((part) => (part === '' || WINDOWS_PLAIN.test(part) ? part : forRuntime(part)));
  return parts.join('^%');
}

const QUOTERS: Record<Shell, (word: string) => string> = {
  posix: forPosix,
  msys: forPosix,
  fish: forFish,
  cmd: forCmd,
  powershell: forPowerShell,
  pwsh: forPwsh,
};

/** In cmd, a line break ends the command however it is quoted. */
export function canCarry(words: readonly string[], shell: Shell): boolean {
  return shell !== 'cmd' || !words.some((word) => /[\r\n]/.test(word));
}

/** Words as one line to type into a shell. Nothing in them is expanded or run. */
export function shellLine(words: readonly string[], shell: Shell): string {
  const line = words.map(QUOTERS[shell]).join(' ');
  // MSYS would rewrite a value such as /a/ as a Windows path.
  return shell === 'msys' && line.includes('/') ? `MSYS2_ARG_CONV_EXCL='*' ${line}` : line;
}
