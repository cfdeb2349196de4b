import { expect, test } from 'vitest';
import { collection, CONFIG, config, galaxy, mapInTurn } from '../support.js';

test('verify takes a version, or its tag by tag_template', async () => {
  const project = collection({
    'galaxy.yml': galaxy('1.0.0'),
    [CONFIG]: config('fraglog:\n  tag_template: stable/{version}\n'),
  });
  await project.ok('generate');
  const names = ['stable/1.0.0', '1.0.0', 'v1.0.0', 'stable/1.1.0', 'other/1.0.0'];
  expect(
    await mapInTurn(names, async (name) => (await project.run('verify', name)).status),
  ).toEqual([0, 0, 0, 3, 5]);
});
