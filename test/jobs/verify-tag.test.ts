import { expect, test } from 'vitest';
import { collection, CONFIG, config, galaxy } from '../support.js';

test('verify takes a version, or its tag by tag_template', () => {
  const project = collection({
    'galaxy.yml': galaxy('1.0.0'),
    [CONFIG]: config('fraglog:\n  tag_template: stable/{version}\n'),
  });
  project.ok('generate');
  const names = ['stable/1.0.0', '1.0.0', 'v1.0.0', 'stable/1.1.0', 'other/1.0.0'];
  expect(names.map((name) => project.run('verify', name).status)).toEqual([0, 0, 0, 3, 5]);
});
