// Generates the projects that the benchmark times, in the sizes of community.general and of the
// Ansible package.
import fs from 'node:fs';
import path from 'node:path';
import { addCommitHistory } from './commit-history.js';

const WORDS =
  'the option value when a request state token list is empty before server reply timeout user group of and'.split(
    ' ',
  );
const SECTIONS = ['bugfixes', 'minor_changes', 'bugfixes', 'minor_changes', 'deprecated_features'];
export const PLUGINS = 718;
/** Ten times as many would pass the limit, so `scale` leaves these alone. */
const FAULTY = 94_090;

export function words(seed, count) {
  return Array.from(
    { length: count },
    (_, index) => WORDS[(seed * 7 + index * index + (seed >> 2)) % WORDS.length],
  ).join(' ');
}

/** The lines of an entry, folded as in a real file. */
export function entry(number) {
  return [
    `thing_${number % 600} - fix \`\`option_${number % 37}\`\` ${words(number, 6)}`,
    `${words(number + 1, 3 + (number % 6))} (https://example.com/bench/big/pull/${number}).`,
  ];
}

export function save(folder, name, text) {
  fs.mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
  fs.writeFileSync(path.join(folder, name), text);
}

function pluginSource(index, versionAdded) {
  const options = Array.from(
    { length: 24 },
    (_, option) =>
      `  option_${option}:\n    description:\n      - Sets ${words(index + option, 16)}.\n    type: str\n`,
  );
  const code = Array.from(
    { length: 62 },
    (_, step) =>
      `def step_${step}(module):\n    """Checks ${words(step, 14)}."""\n    return module.params["option_${step % 24}"]\n\n\n`,
  );
  return `#!/usr/bin/python\n\nDOCUMENTATION = r"""\nmodule: thing_${index}\nshort_description: Manage C(thing) number ${index}\nversion_added: ${versionAdded}\noptions:\n${options.join('')}"""\n\nEXAMPLES = r"""\n- thing_${index}:\n"""\n\n\n${code.join('')}`;
}

export function placePlugin(index) {
  return `plugins/${index < 600 ? 'modules' : 'lookup'}/thing_${index}.py`;
}

function history(releases, entriesEach) {
  const lines = ['---', 'ancestor: 1.0.0', 'releases:'];
  for (let release = 0; release < releases; release += 1) {
    const numbers = Array.from(
      { length: entriesEach },
      (_, index) => 100_000 + release * entriesEach + index,
    );
    lines.push(`  2.${release}.0:`, '    changes:');
    for (const section of [...new Set(SECTIONS)].sort()) {
      const own = numbers.filter((number) => SECTIONS[number % SECTIONS.length] === section);
      lines.push(
        `      ${section}:`,
        ...own.map((number) => `        - ${entry(number).join('\n          ')}`),
      );
    }
    lines.push(`      release_summary: Release number ${release}.`, '    fragments:');
    lines.push(
      ...numbers.filter((number) => number % 2).map((number) => `      - ${number}-thing.yml`),
      "    release_date: '2025-01-01'",
    );
  }
  return `${lines.join('\n')}\n`;
}

export function collection(
  folder,
  name,
  { plugins = 0, fragments = 0, releases = 0, entriesEach = 0 },
) {
  const version = `2.${releases}.0`;
  save(folder, 'galaxy.yml', `namespace: bench\nname: ${name}\nversion: ${version}\n`);
  const outputs =
    'output:\n  - file: CHANGELOG.rst\n    format: rst\n  - file: CHANGELOG.md\n    format: md\n';
  save(
    folder,
    'changelogs/config.yaml',
    `title: Bench\nchanges_file: changelog.yaml\nchanges_format: combined\nchangelog_nice_yaml: true\nuse_fqcn: true\n${outputs}`,
  );
  if (releases > 0) save(folder, 'changelogs/changelog.yaml', history(releases, entriesEach));
  for (let index = 0; index < plugins; index += 1) {
    save(folder, placePlugin(index), pluginSource(index, index % 55 === 0 ? version : '1.0.0'));
  }
  for (let number = 1; number <= fragments; number += 1) {
    save(
      folder,
      `changelogs/fragments/${number}-fix.yml`,
      `${SECTIONS[number % SECTIONS.length]}:\n  - ${entry(number).join('\n    ')}\n`,
    );
  }
}

/** Each has an error or a warning or two, of the kinds that real ones have most. */
function saveFaultyFragments(folder, count) {
  const spoil = [
    (text) => text.replace(/ \(https.*/, ''),
    (text) => text.replace(/\.$/, ''),
    (text) => text.replaceAll('``', '`'),
    (text) => text.replace(' - ', ' - see #12, '),
  ];
  collection(folder, 'faulty', {});
  for (let number = 1; number <= count; number += 1) {
    const text = spoil[number % spoil.length](entry(number).join(' '));
    save(folder, `changelogs/fragments/${number}-fix.yml`, `bugfixes:\n  - ${text}\n`);
  }
}

/** The cases to time. `scale` multiplies the fragments, the history and the collections. */
export function generatedCases(scratch, scale) {
  const [big, many, all] = ['big', 'many', 'ansible_collections'].map((name) =>
    path.join(scratch, name),
  );
  collection(big, 'big', {
    plugins: PLUGINS,
    fragments: 134 * scale,
    releases: 20 * scale,
    entriesEach: 72,
  });
  addCommitHistory(big, `2.${20 * scale - 1}`);
  collection(many, 'many', { fragments: 9409 * scale });
  const names = Array.from({ length: 109 * scale }, (_, index) => `part_${index}`);
  for (const name of names)
    collection(path.join(all, 'bench', name), name, { releases: 15, entriesEach: 10 });
  save(scratch, 'old.yml', names.map((name) => `bench.${name}: 1.0.0\n`).join(''));
  save(scratch, 'new.yml', names.map((name) => `bench.${name}: 2.14.0\n`).join(''));
  return [
    { name: '--version', cwd: big, args: ['--version'] },
    { name: `lint, ${134 * scale} fragments`, cwd: big, args: ['lint'] },
    { name: 'status of those', cwd: big, args: ['status'] },
    { name: 'release of those', cwd: big, args: ['release'], changesFiles: true },
    {
      name: `generate, ${Math.round(fs.statSync(path.join(big, 'changelogs/changelog.yaml')).size / 1000)} KB history`,
      cwd: big,
      args: ['generate'],
      changesFiles: true,
    },
    { name: `lint, ${9409 * scale} fragments`, cwd: many, args: ['lint'] },
    {
      name: `lint, ${FAULTY} faulty fragments`,
      cwd: path.join(scratch, 'faulty'),
      args: ['lint'],
      prepare: (cwd) => saveFaultyFragments(cwd, FAULTY),
    },
    {
      name: `combine, ${names.length} collections`,
      cwd: scratch,
      args: ['combine', '--collections', all, '--from', 'old.yml', '--to', 'new.yml'],
    },
  ];
}
