// Builds dist/: the command, and the library. With --types, the library's declarations too.
// docs/architecture.md says why they are built this way.
import { execFileSync } from 'node:child_process';
import path from 'node:path';
import { bundle, licences, root, save } from './bundle.js';
import { COMMAND_NODE, requireNode } from './node-floor.js';

/** Large, and most runs do without them. Each lies beside the command, and loads on first use. */
const LAZY_LIBRARIES = [
  'yaml',
  'liquidjs',
  'marked',
  'jsonc-parser',
  'picocolors',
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

const placeLibrary = (library) => `libraries/${library.replace(/\W+/g, '-')}.cjs`;

/** Puts in a lazy library's place a module with the same names, which loads it when one is read. */
const lazyLibraries = {
  name: 'lazy',
  setup(build) {
    build.onResolve({ filter: /^[^.]|^\.\/libraries\// }, ({ path: name, namespace }) => {
      if (namespace === 'lazy') return { path: name, external: true };
      const isLazy = LAZY_LIBRARIES.includes(name) || LAZY_BUILTINS.includes(name);
      return isLazy ? { path: name, namespace: 'lazy' } : undefined;
    });
    build.onLoad({ filter: /./, namespace: 'lazy' }, async ({ path: library }) => {
      const target = LAZY_BUILTINS.includes(library) ? library : `./${placeLibrary(library)}`;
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

const command = {
  entryPoints: ['src/cli/main.ts'],
  outfile: 'dist/fraglog.cjs',
  format: 'cjs',
  banner: {
    js: `#!/usr/bin/env node\n"use strict";(${requireNode})(${JSON.stringify(COMMAND_NODE)}, 'fraglog');`,
  },
};
const libraries = LAZY_LIBRARIES.map((library) => ({
  stdin: { contents: `module.exports = require('${library}');`, resolveDir: root },
  outfile: `dist/${placeLibrary(library)}`,
  format: 'cjs',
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
  ...[...libraries, api].map((options) => bundle(options)),
]);

for (const file of results.flatMap(({ outputFiles }) => outputFiles)) {
  save(file.path, file.text, file.text.startsWith('#!') ? 0o755 : undefined);
}
save(path.join(root, 'dist/licenses.txt'), licences(...results));

if (process.argv.includes('--types')) {
  const compiler = path.join(root, 'node_modules/typescript/bin/tsc');
  execFileSync(process.execPath, [compiler, '--emitDeclarationOnly'], {
    cwd: root,
    stdio: 'inherit',
  });
}
