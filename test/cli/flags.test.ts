import { expect, test } from 'vitest';
import { FRAGMENT, repository } from '../repositories.js';

test.each([
  ['status --format json', 'status --json'],
  ['plugins --format json', 'plugins --json'],
  ['generate --output - --format txt', 'generate --output - --output-format txt'],
])('"%s" is the same as "%s"', async (line, older) => {
  const project = repository(FRAGMENT);
  const run = async (words: string) => (await project.ok(...words.split(' '))).stdout;
  expect(await run(line)).toBe(await run(older));
  expect(await run(line)).not.toBe(await run(line.replace(/ --format.*/, '')));
});
