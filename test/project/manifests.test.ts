import { expect, test } from 'vitest';
import { CONFIG, config, Sandbox } from '../support.js';

test.each([
  ['a missing comma', '{\n  "name": "a"\n  "version": "1.0.0"\n}\n', '3:3'],
  ['a comment', '{\n  // Mine.\n  "name": "a"\n}\n', '2:3'],
  ['an extra comma', '{\n  "name": "a",\n}\n', '3:1'],
])('%s in package.json is named by its place', async (_, text, place) => {
  const project = new Sandbox({
    'package.json': text,
    [CONFIG]: config('is_other_project: true\nuse_fqcn: false\n'),
  });
  const { status, stderr } = await project.run('status');
  expect(stderr).toContain(`package.json:${place}: invalid JSON`);
  expect(status).toBe(5);
});
