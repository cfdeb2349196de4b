import fs from 'node:fs';
import path from 'node:path';
import { validateAction, validateWorkflow } from '@action-validator/core';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { collection, ROOT } from '../support.js';
import { METADATA } from './runner.js';

const read = (name: string) => fs.readFileSync(path.join(ROOT, name), 'utf8');

function workflowsIn(root: string) {
  const folder = path.join(root, '.github', 'workflows');
  return fs.readdirSync(folder).map((name) => fs.readFileSync(path.join(folder, name), 'utf8'));
}

test("init's workflows and our own are valid, and use only inputs and outputs that the Action has", async () => {
  const project = collection();
  await project.ok('init', '.', '--github', '--action', './');
  const workflows = [...workflowsIn(project.root), ...workflowsIn(ROOT)];
  expect(workflows.map((text) => validateWorkflow(text).errors)).toEqual(Array(6).fill([]));
  expect(validateWorkflow(workflows[0]!.replace('runs-on', 'run-on')).errors).not.toEqual([]);

  const jobs = workflows.flatMap((text) =>
    Object.values<{ steps: { uses?: string; with?: object }[] }>(parse(text).jobs),
  );
  const inputs = jobs.flatMap(({ steps }) =>
    steps.filter(({ uses }) => uses === './').flatMap((step) => Object.keys(step.with ?? {})),
  );
  const outputs = Array.from(
    workflows.join('').matchAll(/\.outputs\.([\w-]+)/g),
    ([, name]) => name,
  );
  expect(Object.keys(METADATA.inputs)).toEqual(expect.arrayContaining(inputs));
  expect(Object.keys(METADATA.outputs)).toEqual(expect.arrayContaining(outputs));
});

test('action.yml is valid', () => {
  expect(read('action.yml')).toContain('using: node24');
  // The validator's schema is older than that runtime.
  expect(validateAction(read('action.yml').replace('node24', 'node20')).errors).toEqual([]);
});

test('each pre-commit hook runs on its files, and fails on a fault in them', async () => {
  const hooks: { entry: string; files: string }[] = parse(read('.pre-commit-hooks.yaml'));
  const faults = [
    ['changelogs/fragments/7-bad.yml', '- Bad.\n'],
    ['changelogs/changelog.yaml', 'releases:\n  one: {}\n'],
  ] as const;
  expect(hooks).toHaveLength(faults.length);
  for (const [index, [file, text]] of faults.entries()) {
    const { entry, files } = hooks[index]!;
    const [, ...args] = entry.split(' ');
    const project = collection();
    expect(file).toMatch(new RegExp(files));
    expect([
      (await project.run(...args)).status,
      (await project.write({ [file]: text }).run(...args)).status,
    ]).toEqual([0, 3]);
  }
});
