import { readFileSync, statSync } from 'node:fs';
import { dirname, relative, resolve } from 'node:path';
import ts from 'typescript';

const statOf = (path) => statSync(path, { throwIfNoEntry: false });
const known = new Map();

/** The project's own files that a text imports, each with the offset of its path. */
function importsIn(text, file) {
  return ts.preProcessFile(text).importedFiles.flatMap(({ fileName, pos }) => {
    if (!fileName.startsWith('.')) return [];
    const base = resolve(dirname(file), fileName);
    const candidates = [`${base}.ts`, ...(statOf(base)?.isDirectory() ? [resolve(base, 'index.ts')] : [])];
    const target = candidates.find((path) => statOf(path)?.isFile());
    return target ? [{ target, offset: pos }] : [];
  });
}

/** Read again when the file changes, since an editor keeps ESLint running. */
function targetsOf(file) {
  const time = statOf(file)?.mtimeMs;
  if (time === undefined) return [];
  if (known.get(file)?.time !== time) {
    known.set(file, { time, targets: importsIn(readFileSync(file, 'utf8'), file).map(({ target }) => target) });
  }
  return known.get(file).targets;
}

function routeBetween(from, to, visited) {
  if (from === to) return [to];
  if (visited.has(from)) return undefined;
  visited.add(from);
  for (const target of targetsOf(from)) {
    const route = routeBetween(target, to, visited);
    if (route) return [from, ...route];
  }
  return undefined;
}

/** An ESLint rule. Unlike the published ones, it follows `import type` too. */
export const noImportCycles = {
  meta: { type: 'problem', schema: [], messages: { cycle: 'This import leads back here: {{route}}.' } },
  create: (context) => ({
    Program() {
      const { filename, sourceCode, cwd } = context;
      const visited = new Set();
      for (const { target, offset } of importsIn(sourceCode.text, filename)) {
        const route = routeBetween(target, filename, visited)?.map((file) => relative(cwd, file));
        if (!route) continue;
        context.report({
          loc: sourceCode.getLocFromIndex(offset),
          messageId: 'cycle',
          data: { route: route.join(' -> ') },
        });
      }
    },
  }),
};
