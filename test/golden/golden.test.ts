// Each folder here holds `project/`, the `commands.txt` to run in it, the files that they create
// or change in `expected/`, and the names of those that they remove in `removed.txt`.
import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { CONFIG, ROOT, Sandbox } from '../support.js';

const GOLDEN = path.join(ROOT, 'test', 'golden');
const NAMES = fs
  .readdirSync(GOLDEN, { withFileTypes: true })
  .filter((entry) => entry.isDirectory())
  .map(({ name }) => name);

function readLines(name: string, file: string) {
  const full = path.join(GOLDEN, name, file);
  return fs.existsSync(full) ? fs.readFileSync(full, 'utf8').split('\n').filter(Boolean) : [];
}

/** Later folders overwrite earlier ones. */
function copyOf(name: string, ...folders: string[]) {
  const sandbox = new Sandbox();
  for (const folder of folders) {
    fs.cpSync(path.join(GOLDEN, name, folder), sandbox.root, { recursive: true });
  }
  return sandbox;
}

/** Double quotes keep words together. */
function argumentsOf(line: string) {
  const words = Array.from(line.matchAll(/"([^"]*)"|\S+/g), ([word, quoted]) => quoted ?? word);
  expect(words[0]).toBe('fraglog');
  return words.slice(1);
}

test.each(NAMES)('%s', async (name) => {
  const project = copyOf(name, 'project');
  const expected = copyOf(name, 'project', 'expected');
  for (const file of readLines(name, 'removed.txt')) fs.rmSync(expected.path(file));
  expect(project.tree()).not.toEqual(expected.tree());

  for (const line of readLines(name, 'commands.txt')) await project.ok(...argumentsOf(line));
  expect(project.tree()).toEqual(expected.tree());
});

/** Settings that change no file that fraglog writes. */
const WITHOUT_OUTPUT = [
  // Accepted, with no effect.
  'sanitize_changelog',
  'vcs',
  'new_plugins_after_name',
  'release_tag_re',
  // For lint, git, the check of pull requests, and finding other projects.
  'fraglog.commit_message',
  'fraglog.packages',
  'fraglog.rules',
  'fraglog.shared_versions',
  'fraglog.tag_template',
  'fraglog.check',
  'fraglog.check.paths',
  'fraglog.check.ignore',
  'fraglog.check.always',
];

interface Schema {
  properties?: Record<string, Schema>;
  anyOf?: Schema[];
  items?: Schema | Schema[];
}

function keysOfSchema({ properties = {}, anyOf = [], items = [] }: Schema, prefix = ''): string[] {
  return [
    ...Object.entries(properties).flatMap(([key, inner]) => [
      prefix + key,
      ...keysOfSchema(inner, `${prefix}${key}.`),
    ]),
    ...[anyOf, items].flat().flatMap((inner) => keysOfSchema(inner, prefix)),
  ];
}

function keysOfData(data: unknown, prefix = ''): string[] {
  if (Array.isArray(data)) return data.flatMap((item) => keysOfData(item, prefix));
  if (typeof data !== 'object' || data === null) return [];
  return Object.entries(data).flatMap(([key, inner]) => [
    prefix + key,
    ...keysOfData(inner, `${prefix}${key}.`),
  ]);
}

test('every setting that affects output occurs in some config', () => {
  const read = (...parts: string[]) => fs.readFileSync(path.join(...parts), 'utf8');
  const schema: Schema = JSON.parse(read(ROOT, 'schemas', 'config.schema.json'));
  const used = NAMES.flatMap((name) => keysOfData(parse(read(GOLDEN, name, 'project', CONFIG))));
  const unused = keysOfSchema(schema).filter(
    (key) => !used.includes(key) && !key.startsWith('fraglog.rules.'),
  );
  expect(unused.toSorted()).toEqual(WITHOUT_OUTPUT.toSorted());
});
