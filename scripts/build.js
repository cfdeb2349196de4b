// Builds dist/: the command, and the library. With --types, the library's declarations too.
// docs/architecture.md says why they are built this way.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { bundle, escapeToAscii, licences, root, save } from './bundle.js';
import { SHORT_COMMANDS, fillCodeCache } from './code-cache.js';
import { COMMAND_NODE, requireNode } from './node-floor.js';

/** Large, and most runs do without them. Each lies beside the command, and loads on first use. */
const LAZY_LIBRARIES = [
  'yaml',
  'liquidjs',
  'marked',
  'jsonc-parser',
  'picocolors',
  'github-slugger',
  'get-east-asian-width',
  'diff',
  'smol-toml',
  'simple-git',
  'antsibull-docs',
  '@clack/prompts',
  '@renovatebot/pep440/lib/operator.js',
  '@renovatebot/pep440/lib/version.js',
];
// This one takes a tenth of an empty start to load, and only git needs it.
const LAZY_BUILTINS = ['node:child_process'];

const nameFile = (library) => `${library.match(/\w+/g).join('-')}.js`;

/** Puts in a lazy library's place a module with the same names, which loads it when one is read. */
const lazyLibraries = {
  name: 'lazy',
  setup(build) {
    build.onResolve({ filter: /./ }, ({ path: name, namespace }) => {
      if (namespace === 'lazy') return { path: name, external: true };
      const isLazy = LAZY_LIBRARIES.includes(name) || LAZY_BUILTINS.includes(name);
      return isLazy ? { path: name, namespace: 'lazy' } : undefined;
    });
    build.onLoad({ filter: /./, namespace: 'lazy' }, async ({ path: library }) => {
      const target = LAZY_BUILTINS.includes(library) ? library : `./${nameFile(library)}`;
      const imported = await import(library);
      const names = Object.keys({ ...imported.default, ...imported });
      const contents = `
        let loaded;
        for (const name of ${JSON.stringify(names.filter((name) => name !== 'default'))}) {
          const get = () => (loaded ??= require(${JSON.stringify(target)}))[name];
          Object.defineProperty(exports, name, { enumerable: true, get });
        }`;
      return { contents };
    });
  },
};

/** A bundle starts sooner when its modules need no wrapper for a late import. */
function importAtOnce(source) {
  const lateImport = /const (\{.*\}) = await import\(('.*')\);/g;
  const imports = Array.from(
    source.matchAll(lateImport),
    ([, names, file]) => `import ${names} from ${file};`,
  );
  return [...imports, source.replace(lateImport, '')].join('\n');
}

/** Leaves out all commands but one. A run that names its command never adds the others. */
const onlyCommand = (name) => ({
  name: 'one-command',
  setup(build) {
    build.onLoad({ filter: /cli[\\/]commands[\\/][\w-]+\.ts$/ }, ({ path: file }) => {
      const source = fs.readFileSync(file, 'utf8');
      const stub = `${/export function add\w+/.exec(source)[0]}() {}`;
      return {
        loader: 'ts',
        contents: path.basename(file, '.ts') === name ? importAtOnce(source) : stub,
      };
    });
  },
});

/** As the launcher wants a file: one function, which it calls with what CommonJS would give. */
const WRAPPED = {
  format: 'cjs',
  banner: { js: '(function (exports, require, module) {"use strict";' },
  footer: { js: '})' },
};
const launcher = {
  entryPoints: ['scripts/launcher.cjs'],
  outfile: 'dist/fraglog.cjs',
  format: 'cjs',
  bundle: false,
  alias: undefined,
  minify: false,
  define: { SHORT_COMMANDS: JSON.stringify(SHORT_COMMANDS.join(' ')) },
  banner: {
    js: `#!/usr/bin/env node\n"use strict";(${requireNode})(${JSON.stringify(COMMAND_NODE)}, 'fraglog');`,
  },
};
const command = { ...WRAPPED, entryPoints: ['src/cli/main.ts'], outfile: 'dist/command/main.js' };
const libraries = LAZY_LIBRARIES.map((library) => ({
  ...WRAPPED,
  stdin: { contents: `module.exports = require('${library}');`, resolveDir: root },
  outfile: `dist/command/${nameFile(library)}`,
}));
const api = {
  entryPoints: ['src/index.ts'],
  outfile: 'dist/index.js',
  minify: false,
  packages: 'external',
  alias: {},
};

const results = await Promise.all([
  bundle(command, [lazyLibraries]),
  ...SHORT_COMMANDS.map((name) =>
    bundle({ ...command, outfile: `dist/command/${name}.js` }, [onlyCommand(name), lazyLibraries]),
  ),
  ...[launcher, ...libraries, api].map((options) => bundle(options)),
]);

// V8 tells a changed source only by its length, so no cache may outlive its file.
fs.rmSync(path.join(root, 'dist/command'), { recursive: true, force: true });
for (const file of results.flatMap(({ outputFiles }) => outputFiles)) {
  const text = file.text.startsWith(WRAPPED.banner.js) ? escapeToAscii(file.text) : file.text;
  save(file.path, text, text.startsWith('#!') ? 0o755 : undefined);
}
fillCodeCache();
save(path.join(root, 'dist/licenses.txt'), licences(...results));

if (process.argv.includes('--types')) {
  const compiler = path.join(root, 'node_modules/typescript/bin/tsc');
  execFileSync(process.execPath, [compiler, '--emitDeclarationOnly'], {
    cwd: root,
    stdio: 'inherit',
  });
}
