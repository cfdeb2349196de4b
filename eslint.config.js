import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

// Imports point down this list and never up (docs/architecture.md).
const LAYERS = [
  'cli',
  'action',
  'jobs',
  'validator',
  'collector',
  'generator',
  'release',
  'project',
  'git',
  'markup',
  'io',
];
const EDGES = ['cli', 'action'];

const upwardImports = LAYERS.slice(1).map((layer, index) => {
  const above = `^(\\.\\./)+(index\\.js|(${LAYERS.slice(0, index + 1).join('|')})\\b)`;
  const message = `${layer}/ may import only from the layers below it.`;
  const dynamic = {
    selector: `ImportExpression[source.value=/${above.replaceAll('/', '\\u002F')}/]`,
    message,
  };
  const clock = {
    selector: 'NewExpression[callee.name="Date"][arguments.length=0]',
    message: 'Only cli/ and action/ read the clock.',
  };
  return {
    files: [`src/${layer}/**`],
    rules: {
      'no-restricted-imports': ['error', { patterns: [{ regex: above, message }] }],
      'no-restricted-syntax': ['error', dynamic, ...(EDGES.includes(layer) ? [] : [clock])],
    },
  };
});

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
      'no-console': 'error',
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
  upwardImports,
);
