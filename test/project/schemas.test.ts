import fs from 'node:fs';
import path from 'node:path';
import Ajv from 'ajv';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { config, FIRST_RELEASE, ROOT } from '../support.js';

function read(name: string) {
  return fs.readFileSync(path.join(ROOT, name), 'utf8');
}

const release = (content: string) => `releases: { 1.0.0: { ${content} } }`;
const exampleFragments = fs
  .readdirSync(path.join(ROOT, 'example/changelogs/fragments'))
  .filter((name) => name.endsWith('.yml'));

test.each([
  {
    name: 'fragment',
    good: [
      ...exampleFragments.map((name) => read(`example/changelogs/fragments/${name}`)),
      "add plugin.module: [{ name: a, description: A, namespace: '' }]",
    ],
    bad: [
      ...['bugfix: [a]', 'bugfixes: a', 'bugfixes: [{ a: b }]', 'release_summary: [a]', '[a]'],
      'add plugin.module: [{ name: a, description: A }]',
      'add object.role: [{ name: a, description: A, namespace: b }]',
    ],
  },
  {
    name: 'config',
    good: [
      read('example/changelogs/config.yaml'),
      config('other_tool: 1\nfraglog: { rules: { entry-link: off } }'),
    ],
    bad: [
      'title: A',
      ...[
        'keep_fragments: maybe',
        'output: [{ file: a }]',
        'fraglog: { rules: { entry-link: loud } }',
      ].map((more) => config(more)),
    ],
  },
  {
    name: 'history',
    good: [read('example/changelogs/changelog.yaml'), FIRST_RELEASE, 'releases: {}'],
    bad: [
      'releases: []',
      ...[
        'release_date: soon',
        'changes: { bugfixes: [1] }',
        'modules: [{ name: a.b }]',
        'plugins: { gadget: [] }',
      ].map(release),
    ],
  },
])('the $name schema takes good files and refuses bad ones', ({ name, good, bad }) => {
  const validate = new Ajv({ allowUnionTypes: true }).compile(
    JSON.parse(read(`schemas/${name}.schema.json`)),
  );
  expect([...good, ...bad].filter((text) => validate(parse(text)))).toEqual(good);
});
