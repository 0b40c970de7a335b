import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename } from 'node:path';
import type { Plugin } from 'esbuild';

/** Large packages that few jobs need. Each job would otherwise pay for parsing them. */
export const VENDOR_PACKAGES = ['jstat', 'ml-matrix', 'stopword', 'wink-lemmatizer'];
/** The same for a module of Quern's that only gathers many small packages. */
export const SNOWBALL_STEMMERS = 'src/core/text/stems/snowball.ts';
export const PARQUET_LIBRARIES = 'src/core/formats/parquet/parquet-libraries.ts';
/** iconv-lite asks for these only when a file is not UTF-8. */
export const CODE_PAGES = { in: 'iconv-lite/encodings/index.js', out: 'encodings' };
export const CODE_PAGE_TABLES = 'node_modules/iconv-lite/encodings/tables/*.json';

/** Points imports of those at their own files in dist/vendor. */
export const vendorApart: Plugin = {
  name: 'vendor-apart',
  setup(bundler) {
    const apart = (name: string): { path: string; external: true } => ({ path: `./vendor/${name}.js`, external: true });
    bundler.onResolve({ filter: new RegExp(`^(${VENDOR_PACKAGES.join('|')})$`) }, ({ path }) => apart(path));
    bundler.onResolve({ filter: /\/stems\/snowball$/ }, () => apart('snowball'));
    bundler.onResolve({ filter: /\/parquet-libraries$/ }, () => apart('parquet-libraries'));
    bundler.onResolve({ filter: /^\.\.\/encodings$/ }, () => apart('encodings'));
  },
};

/** The East Asian tables are larger still, and lie beside the other code pages. */
export const tablesApart: Plugin = {
  name: 'tables-apart',
  setup(bundler) {
    bundler.onResolve({ filter: /^\.\/tables\/.*\.json$/ }, ({ path }) => ({
      path: `./${basename(path, '.json')}.js`,
      external: true,
    }));
  },
};

/** A JSON file that is an entry point would export nothing. */
export const jsonAsModules: Plugin = {
  name: 'json-as-modules',
  setup(bundler) {
    bundler.onLoad({ filter: /\.json$/ }, ({ path }) => ({
      contents: `module.exports = ${readFileSync(path, 'utf8')}`,
    }));
  },
};

/** The lemmatizer numbers its 77,000 words by a statement each. As a list of what each adds to the one before, they pack to a third. */
export const wordsAsList: Plugin = {
  name: 'words-as-list',
  setup(bundler) {
    bundler.onLoad({ filter: /wink-lexicon.src.wn-words\.js$/ }, ({ path }) => {
      const words: string[] = [];
      for (const [word, index] of Object.entries(createRequire(path)(path) as Record<string, number>))
        words[index] = word;
      const entries = Array.from(words, (word, index) => {
        let shared = 0;
        while (shared < Math.min(9, word.length) && word[shared] === words[index - 1]?.[shared]) shared++;
        return shared + word.slice(shared);
      });
      return {
        contents: `const words = Object.create(null);
          let word = '';
          ${JSON.stringify(entries.join('\t'))}.split('\\t').forEach((entry, index) => {
            words[(word = word.slice(0, Number(entry[0])) + entry.slice(1))] = index;
          });
          module.exports = words;`,
      };
    });
  },
};
