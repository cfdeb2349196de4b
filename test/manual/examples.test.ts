import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { ROOT } from '../support.js';
import { listExamples, runBlock } from './examples.js';
import { PROJECTS } from './projects.js';

const read = (name: string) => fs.readFileSync(path.join(ROOT, name), 'utf8');
const PAGES = fs
  .readdirSync(path.join(ROOT, 'docs'))
  .filter((name) => name.endsWith('.md') && name !== 'commands.md');
const EXAMPLES = ['README.md', ...PAGES.map((name) => `docs/${name}`)].flatMap(listExamples);
const isElsewhere = ({ name }: { name: string }) => /^(?:run by |steps$|hooks$)/.test(name);
const readYaml = (wanted: string) =>
  parse(EXAMPLES.find(({ name }) => name === wanted)!.blocks[0]!.text);

test.each(
  EXAMPLES.filter((example) => !isElsewhere(example)).flatMap((example) =>
    example.name.split(', ').map((project) => ({ ...example, project })),
  ),
)('$page, in the project $project', async ({ project, blocks }) => {
  expect(Object.keys(PROJECTS)).toContain(project);
  const box = await PROJECTS[project]!();
  for (const block of blocks) await runBlock(box, block);
});

test('no block hides behind one that is run elsewhere', () => {
  const single = EXAMPLES.filter(
    (example) => isElsewhere(example) && !example.name.endsWith('to the end'),
  );
  expect(single.filter(({ blocks }) => blocks.length > 1)).toEqual([]);
});

test("the Action's steps and the hooks are those that the project has", () => {
  expect(read('templates/workflows/changelog.yml.liquid')).toContain(
    readYaml('steps').steps[0].uses,
  );
  const ids = (hooks: { id: string }[]) => hooks.map(({ id }) => id);
  expect(ids(readYaml('hooks').repos[0].hooks)).toEqual(ids(parse(read('.pre-commit-hooks.yaml'))));
});
