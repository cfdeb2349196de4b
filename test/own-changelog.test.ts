// fraglog keeps its own changelog, with the workflows that it writes for others.
import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { ROOT, Sandbox } from './support.js';

function copy(...names: string[]) {
  const project = new Sandbox();
  for (const name of names)
    fs.cpSync(path.join(ROOT, name), project.path(name), { recursive: true });
  return project;
}

test('its fragments lint, and its changelog is current', async () => {
  const project = copy('package.json', 'changelogs', 'CHANGELOG.md');
  await project.ok('lint', '--strict');
  await project.ok('lint-changelog-yaml', '--strict');
  expect((await project.ok('generate', '--strict')).stdout).toBe('Everything is up to date.\n');
});

test.each(['changelog.yml', 'changelog-release.yml'])(
  'its workflow %s is what init writes',
  async (name) => {
    const project = copy('package.json', 'changelogs');
    await project.ok('init', '--github', '--action', './');
    const file = `.github/workflows/${name}`;
    expect(project.read(file)).toBe(fs.readFileSync(path.join(ROOT, file), 'utf8'));
  },
);
