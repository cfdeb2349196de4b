import { expect, test } from 'vitest';
import { FRAGMENT, repository } from '../repositories.js';

test.each([
  ['status --format json', 'status --json'],
  ['plugins --format json', 'plugins --json'],
  ['generate --output - --format txt', 'generate --output - --output-format txt'],
])('"%s" is the same as "%s"', (line, older) => {
  const project = repository(FRAGMENT);
  const run = (words: string) => project.ok(...words.split(' ')).stdout;
  expect(run(line)).toBe(run(older));
  expect(run(line)).not.toBe(run(line.replace(/ --format.*/, '')));
});
