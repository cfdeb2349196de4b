// Builds dist/: the command, and the library. With --types, the library's declarations too.
//
// For a quick start, each command is one CommonJS bundle that holds its own job and no other. Libraries that a run
// may do without lie beside the bundles, and load on first use.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { bundle, licences, REQUIRE, root, save } from './bundle.js';

const LAZY_LIBRARIES = [
  'yaml',
  'marked',
  'diff',

  'smol-toml',
  'antsibull-docs',
  '@clack/prompts',
  '@renovatebot/pep440/lib/operator.js',
  '@renovatebot/pep440/lib/version.js',
];
// commander asks for child_process, a tenth of an empty start, for a feature that is not used here.
const LAZY_BUILTINS = ['node:child_process'];

const dist = path.join(root, 'dist');
const commandsFolder = path.join(root, 'src', 'cli', 'commands');
const commands = fs.readdirSync(commandsFolder).map((file) => path.basename(file, '.ts'));
const fileOf = (library) => `${library.replace(/\W+/g, '-')}.cjs`;

/** Puts in each lazy library's place a module with the same names, which loads it when one of them is read. */
const lazyLibraries = {
  name: 'lazy',
  setup(build) {
    build.onResolve({ filter: /^[^.]|^\.\.\/libraries\// }, ({ path: name, namespace }) => {
      if (namespace === 'lazy') return { path: name, external: true };
      return [...LAZY_LIBRARIES, ...LAZY_BUILTINS].includes(name)
        ? { path: name, namespace: 'lazy' }
        : undefined;
    });
    build.onLoad({ filter: /./, namespace: 'lazy' }, async ({ path: library }) => {
      const target = JSON.stringify(
        LAZY_BUILTINS.includes(library) ? library : `../libraries/${fileOf(library)}`,
      );
      const imported = await import(library);
      const names = JSON.stringify(
        Object.keys({ ...imported.default, ...imported }).filter((name) => name !== 'default'),
      );
      const getter = `{ enumerable: true, get: () => (loaded ??= require(${target}))[name] }`;
      return {
        contents: `let loaded; for (const name of ${names}) Object.defineProperty(exports, name, ${getter});`,
      };
    });
  },
};

/** The other commands keep their flags and help. What only their actions import is left out. */
function only(command) {
  const foreignImport = ({ path: name, importer, kind }) => {
    const isForeign =
      path.dirname(importer) === commandsFolder && path.basename(importer, '.ts') !== command;
    return isForeign && kind === 'dynamic-import' ? { path: name, external: true } : undefined;
  };
  return { name: 'only', setup: (build) => build.onResolve({ filter: /^\./ }, foreignImport) };
}

const results = await Promise.all([
  ...commands.map((command) =>
    bundle(
      { entryPoints: ['src/cli/main.ts'], outfile: `dist/commands/${command}.cjs`, format: 'cjs' },
      [lazyLibraries, only(command)],
    ),
  ),
  ...LAZY_LIBRARIES.map((library) =>
    bundle({
      stdin: { contents: `module.exports = require('${library}');`, resolveDir: root },
      outfile: `dist/libraries/${fileOf(library)}`,
      format: 'cjs',
    }),
  ),
  bundle({
    entryPoints: ['src/index.ts'],
    outfile: 'dist/index.js',
    minify: false,
    banner: { js: REQUIRE },
  }),
]);

for (const file of results.flatMap(({ outputFiles }) => outputFiles)) save(file.path, file.text);
save(path.join(dist, 'licenses.txt'), licences(...results));
// Any bundle can print the help and the version.
const entry = `#!/usr/bin/env node
const asked = process.argv.slice(2).find((arg) => !arg.startsWith('-'));
require(\`./commands/\${${JSON.stringify(commands)}.includes(asked) ? asked : 'plugins'}.cjs\`);
`;
save(path.join(dist, 'fraglog.cjs'), entry, 0o755);

if (process.argv.includes('--types')) {
  execFileSync(
    process.execPath,
    [path.join(root, 'node_modules/typescript/bin/tsc'), '--emitDeclarationOnly'],
    {
      cwd: root,
      stdio: 'inherit',
    },
  );
}
