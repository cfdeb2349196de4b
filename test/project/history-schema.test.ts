// The schema that editors use and `lint-changelog-yaml` must judge a history alike.
import fs from 'node:fs';
import path from 'node:path';
import Ajv from 'ajv';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { CONFIG, config, HISTORY, ROOT, Sandbox } from '../support.js';

const validate = new Ajv({ allowUnionTypes: true }).compile(
  JSON.parse(fs.readFileSync(path.join(ROOT, 'schemas', 'history.schema.json'), 'utf8')),
);

/** The schema's answer, and lint's exit code. `settings` puts a project around the history. */
async function judge(history: string, settings?: string) {
  const project = new Sandbox({ [HISTORY]: history });
  if (settings) project.write({ [CONFIG]: config(`is_other_project: true\n${settings}`) });
  return {
    schema: validate(parse(history)),
    lint: (await project.run('lint-changelog-yaml', HISTORY)).status,
  };
}

const DATE = "release_date: '2025-01-31'";
const release = (content: string) =>
  `releases: { 1.0.0: { ${content.includes('release_date') ? '' : `${DATE}, `}${content} } }`;
const PEP_440 = 'use_semantic_versioning: false';

test.each([
  'releases: {}',
  '{ ancestor: null, releases: {} }',
  `{ ancestor: 0.9.0, releases: { 2.0.0-b.1+build.5: { ${DATE} } } }`,
  '{ releases: {}, unknown: is only a warning }',
  ...[
    "release_date: '2024-02-29'",
    'codename: Fog',
    'changes: { release_summary: Text., bugfixes: [One., Two.], trivial: [Three.] }',
    'codename: null, changes: null, fragments: null',
    'modules: null, plugins: null, objects: null',
    'fragments: [a.yml]',
    'modules: [{ name: a, description: A, namespace: b.c }]',
    "plugins: { lookup: [{ name: a, description: '', namespace: null }] }",
    'objects: { role: [{ name: a, description: A }] }',
    'unknown: is only a warning',
  ].map(release),
])('both take %s', async (history) => {
  expect(await judge(history)).toEqual({ schema: true, lint: 0 });
});

test.each([
  '[1.0.0]',
  'releases: [1.0.0]',
  'releases: { 1.0.0: text }',
  'releases: null',
  'ancestor: 0.9.0',
  'releases: { 1.0.0: null }',
  'releases: { 1.0.0: {} }',
  `releases: { next: { ${DATE} } }`,
  `releases: { 1.x: { ${DATE} } }`,
  '{ releases: {}, ancestor: none }',
  '{ releases: {}, ancestor: [1.0.0] }',
  ...[
    'release_date: null',
    'codename: 7',
    'changes: { release_summary: null }',
    'changes: { bugfixes: null }',
    'changes: { bugfixes: [null] }',
    'plugins: { lookup: null }',
    'plugins: { lookup: [{ name: a, description: null }] }',
    'modules: [{ name: a, description: A }]',
    "release_date: '2025-13-45'",
    "release_date: '2025-04-31'",
    "release_date: '2025-02-29'",
    "release_date: '2100-02-29'",
    "release_date: '2025-1-2'",
    'release_date: 20250102',
    'codename: [Fog]',
    'changes: [One.]',
    'changes: { bugfixes: One. }',
    'changes: { bugfixes: [1] }',
    'changes: { bugfixes: [{ a: b }] }',
    'changes: { release_summary: [Text.] }',
    'changes: { release_summary: 1 }',
    'changes: { own: { a: b } }',
    'fragments: a.yml',
    'fragments: [1]',
    'modules: { name: a }',
    'modules: [null]',
    'modules: [{ description: A, namespace: b }]',
    'modules: [{ name: a.b, description: A, namespace: b }]',
    'modules: [{ name: a, description: [A], namespace: b }]',
    'modules: [{ name: a, description: A, namespace: b/c }]',
    'modules: [{ name: a, description: A, namespace: b c }]',
    'plugins: [{ name: a }]',
    'plugins: { gadget: [] }',
    'plugins: { module: [] }',
    'plugins: { lookup: [{ name: a, description: A, namespace: b }] }',
    'objects: { lookup: [] }',
    "objects: { role: [{ name: a, description: A, namespace: '' }] }",
  ].map(release),
])('both refuse %s', async (history) => {
  expect(await judge(history)).toEqual({ schema: false, lint: 3 });
});

test.each([
  ["{ releases: {}, ancestor: '2.9' }", PEP_440],
  [`releases: { v2.11.0RC1: { ${DATE} }, '1!3.0.post1.dev2+local.1': { ${DATE} } }`, PEP_440],
  [release('changes: { mended: [One.] }'), 'sections: { mended: Mended }'],
  [release('changes: { overview: Text. }'), 'prelude_section_name: overview'],
])('the schema takes %s, as lint does only with %s', async (history, settings) => {
  expect(await judge(history, settings)).toEqual({ schema: true, lint: 0 });
  expect((await judge(history)).lint).toBe(3);
});

test.each([
  `{ ancestor: 2.0.0, releases: { 1.0.0: { ${DATE} } } }`,
  release('release_date: 2025-12-31'),
  release('plugins: { lookup: [{ name: no.such, description: A }] }'),
  release("changes: { bugfixes: ['Never ``closed.'] }"),
])('no schema can see what is wrong in %s', async (history) => {
  expect(await judge(history)).toEqual({ schema: true, lint: 3 });
});
