import fs from 'node:fs';
import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

// Imports point down this list and never up (docs/architecture.md).
const LAYERS = [
  'cli',
  'action',
  'jobs',
  'planner',
  'loader',
  'api',
  'ansible',
  'importers',
  'starter',
  'collector',
  'validator',
  'generator',
  'release',
  'project',
  'model',
  'git',
  'markup',
  'yaml',
  'files',
  'base',
];
const EDGES = ['cli', 'action'];
const JOBS = fs.readdirSync(new URL('src/jobs', import.meta.url));

const fromFolders = (names) => `^(\\.\\./)+(${names.join('|')})/`;
const LIBRARY = { regex: '^(\\.\\./)+index\\.js$', message: 'Nothing imports the library itself.' };
const ANSIBLE = {
  regex: '^(\\.\\.?/)+(ansible|importers|collector)/',
  message: 'A front door calls a job, and not ansible/, importers/ or collector/.',
};
const PURE = {
  regex: `${fromFolders(['git'])}|/files/(folder|write|lock)\\.js$|^node:(?!path$)`,
  message: 'release/ is pure: it is given what it needs, and returns a plan.',
};
const CLOCK = {
  selector: 'NewExpression[callee.name="Date"][arguments.length=0]',
  message: 'Only cli/ and action/ read the clock.',
};

function listBans(layer) {
  const above = LAYERS.slice(0, LAYERS.indexOf(layer));
  const message = `${layer}/ may import only from the layers below it.`;
  return [
    LIBRARY,
    ...(above.length > 0 ? [{ regex: fromFolders(above), message }] : []),
    ...(EDGES.includes(layer) ? [ANSIBLE] : []),
    ...(layer === 'release' ? [PURE] : []),
  ];
}

function banImports(files, bans, mayReadClock = false) {
  const dynamic = bans.map(({ regex, message }) => ({
    selector: `ImportExpression[source.value=/${regex.replaceAll('/', '\\u002F')}/]`,
    message,
  }));
  return {
    files: [files],
    rules: {
      'no-restricted-imports': ['error', { patterns: bans }],
      'no-restricted-syntax': ['error', ...dynamic, ...(mayReadClock ? [] : [CLOCK])],
    },
  };
}

/** A job is a file or a folder of jobs/. */
function banOtherJobs(name) {
  const isFile = name.endsWith('.ts');
  const others = JOBS.filter((job) => job !== name).map((job) =>
    job.endsWith('.ts') ? job.replace('.ts', '\\.js') : `${job}/`,
  );
  const ban = {
    regex: `^${isFile ? '\\.' : '\\.\\.'}/(${others.join('|')})`,
    message: 'No job imports another. Move what they share to a layer below.',
  };
  return banImports(`src/jobs/${name}${isFile ? '' : '/**'}`, [...listBans('jobs'), ban]);
}

export default defineConfig(
  { ignores: ['dist', 'action'] },
  js.configs.recommended,
  { languageOptions: { globals: globals.node } },
  {
    files: ['src/**/*.ts'],
    extends: [typescript.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-non-null-assertion': 'error',
      '@typescript-eslint/no-explicit-any': 'error',
      'no-console': 'error',
      curly: ['error', 'multi-line'],
    },
  },
  { files: ['test/**/*.ts'], extends: [typescript.configs.recommended] },
  {
    files: ['src/**/*.ts'],
    ignores: EDGES.map((layer) => `src/${layer}/**`),
    rules: {
      'no-restricted-properties': [
        'error',
        ...['env', 'argv', 'exit', 'exitCode', 'stdout', 'stderr'].map((property) => ({
          object: 'process',
          property,
          message: 'Only cli/ and action/ talk to the outside.',
        })),
      ],
    },
  },
  LAYERS.map((layer) => banImports(`src/${layer}/**`, listBans(layer), EDGES.includes(layer))),
  JOBS.map(banOtherJobs),
  banImports('src/index.ts', [ANSIBLE]),
  // The library's functions reject, and never throw, whether or not their job has to wait.
  { files: ['src/index.ts'], rules: { '@typescript-eslint/require-await': 'off' } },
);
