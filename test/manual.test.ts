import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { Blocks } from '../src/generator/liquid/blocks.js';
import { documentFilters } from '../src/generator/liquid/filters.js';
import { rstWriter } from '../src/generator/writers/rst-writer.js';
import { CONFIG_KEYS } from '../src/project/config/config-schema.js';
import { ROOT, Sandbox } from './support.js';

const read = (name: string) => fs.readFileSync(path.join(ROOT, name), 'utf8');
const PAGES = [
  'README.md',
  ...fs
    .readdirSync(path.join(ROOT, 'docs'))
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];

/** The names in backticks in the first column of the tables under a heading. */
function listedUnder(page: string, heading: string) {
  const section = read(page)
    .split(/^#+ /m)
    .find((part) => part.startsWith(`${heading}\n`))!;
  return section
    .match(/^\|[^|]+/gm)!
    .flatMap((cell) => cell.match(/(?<=`)[\w.-]+(?=[`:])/g) ?? [])
    .sort();
}

test.each([
  ['Settings shared with antsibull-changelog', CONFIG_KEYS.top.filter((key) => key !== 'fraglog')],
  ['Outputs', CONFIG_KEYS.output],
  ["fraglog's own settings", CONFIG_KEYS.own],
])('docs/configuration.md lists exactly the keys of: %s', (heading, keys) => {
  expect(listedUnder('docs/configuration.md', heading)).toEqual(keys.toSorted());
});

test('docs/templates.md lists every template and filter', () => {
  const templates = fs
    .readdirSync(path.join(ROOT, 'templates'))
    .filter((name) => name.endsWith('.liquid'));
  expect(listedUnder('docs/templates.md', 'What each template receives')).toEqual(templates.sort());
  expect(listedUnder('docs/templates.md', 'Filters')).toEqual(
    Object.keys(documentFilters(new Blocks(rstWriter))).sort(),
  );
});

test.each(PAGES)('the links of %s lead somewhere', (page) => {
  const prose = read(page).replace(/^```[^]*?^```|`[^`\n]*`/gm, '');
  const targets = prose.match(/(?<=\]\()(?!https?:)[^)#]+/g) ?? [];
  expect(
    targets.filter((target) => !fs.existsSync(path.join(ROOT, path.dirname(page), target))),
  ).toEqual([]);
});

test('every command has an example in its help', () => {
  const sandbox = new Sandbox();
  const commands = sandbox.ok('--help').stdout.match(/(?<=^ {2})(?!help|fraglog)[a-z][\w-]+/gm)!;
  expect(commands).toHaveLength(fs.readdirSync(path.join(ROOT, 'src/cli/commands')).length);
  for (const command of commands)
    expect(sandbox.ok(command, '--help').stdout).toContain(`\n  fraglog ${command}`);
  expect(sandbox.ok('--version').stdout).toBe(`${JSON.parse(read('package.json')).version}\n`);
});

test('the example collection is clean, and releases without a warning', () => {
  const project = new Sandbox();
  fs.cpSync(path.join(ROOT, 'example'), project.root, { recursive: true });
  expect(project.ok('generate').stdout).toBe('Everything is up to date.\n');
  expect(project.ok('lint', '--strict').stderr).toBe('');
  const { stdout, stderr } = project.ok('release', '--strict');
  expect(stderr).toBe('');
  expect(read('README.md')).toContain(stdout);
  expect(project.ok('verify', '--strict').stderr).toBe('');
});
