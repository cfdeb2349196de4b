import fs from 'node:fs';
import path from 'node:path';
import { slug } from 'github-slugger';
import { expect, test } from 'vitest';
import { Blocks } from '../../src/generator/liquid/blocks.js';
import { documentFilters } from '../../src/generator/liquid/filters.js';
import { rstWriter } from '../../src/generator/writers/rst-writer.js';
import { CONFIG_KEYS } from '../../src/project/config/config-schema.js';
import { ROOT, Sandbox } from '../support.js';

const read = (name: string) => fs.readFileSync(path.join(ROOT, name), 'utf8');
const PAGES = [
  'README.md',
  ...fs
    .readdirSync(path.join(ROOT, 'docs'))
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];

/** The names in backticks in the first column of the tables in a part of a page. */
function listedUnder(page: string, heading: string) {
  const section = read(page)
    .replace(/^```[^]*?^```/gm, '')
    .split(/^## /m)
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
  const leads = ([, target, anchor]: RegExpExecArray) => {
    const file = target ? path.join(path.dirname(page), target) : page;
    if (!fs.existsSync(path.join(ROOT, file))) return false;
    return (
      !anchor ||
      read(file)
        .match(/(?<=^#+ ).*/gm)!
        .some((title) => slug(title) === anchor)
    );
  };
  const links = [...prose.matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]+))?\)/g)];
  expect(links.filter((link) => !leads(link)).map(([link]) => link)).toEqual([]);
});

test.each(['document', 'audit', 'impact'])(
  'docs/json.md names every field of the %s schema',
  (name) => {
    const fields = new Set<string>();
    JSON.parse(read(`schemas/${name}.schema.json`), (key, value) => {
      if (key === 'properties') for (const field of Object.keys(value)) fields.add(field);
      return value;
    });
    expect([...fields].filter((field) => !read('docs/json.md').includes(`\`${field}\``))).toEqual(
      [],
    );
  },
);

test('every command has an example in its help', async () => {
  const sandbox = new Sandbox();
  const commands = (await sandbox.ok('--help')).stdout.match(
    /(?<=^ {2})(?!help|fraglog)[a-z][\w-]+/gm,
  )!;
  expect(commands).toHaveLength(fs.readdirSync(path.join(ROOT, 'src/cli/commands')).length);
  for (const command of commands)
    expect((await sandbox.ok(command, '--help')).stdout).toContain(`\n  fraglog ${command}`);
  expect((await sandbox.ok('--version')).stdout).toBe(
    `${JSON.parse(read('package.json')).version}\n`,
  );
});

test('the example collection is clean, and releases without a warning', async () => {
  const project = new Sandbox();
  fs.cpSync(path.join(ROOT, 'example'), project.root, { recursive: true });
  expect((await project.ok('generate')).stdout).toBe('Everything is up to date.\n');
  expect((await project.ok('lint', '--strict')).stderr).toBe('');
  expect((await project.ok('release', '--strict')).stderr).toBe('');
  expect((await project.ok('verify', '--strict')).stderr).toBe('');
});
