// Generates the repository of many packages that `status` is timed in.
import path from 'node:path';
import { execFileSync } from 'node:child_process';
import { COMMAND } from './timing.js';
import { entry, save } from './projects.js';
import { commit } from './git.js';

const PACKAGES = 200;
const RELEASES = 10;

function prepare(cwd, count) {
  const names = Array.from({ length: count }, (_, index) => `part-${index}`);
  const versions = Array.from({ length: RELEASES }, (_, index) => `1.${index}.0`);
  save(cwd, 'package.json', '{ "private": true, "workspaces": ["packages/*"] }\n');
  for (const name of names) {
    const manifest = { name: `@bench/${name}`, version: versions.at(-1) };
    save(cwd, `packages/${name}/package.json`, JSON.stringify(manifest, null, 2));
  }
  execFileSync(process.execPath, [COMMAND, 'init', '.'], { cwd });
  for (const [index, name] of names.entries()) {
    const releases = versions.map(
      (version) =>
        `  ${version}:\n    changes:\n      fixed:\n        - ${entry(index).join(' ')}\n    release_date: '2025-01-01'\n`,
    );
    const folder = path.join(cwd, 'packages', name, 'changelogs');
    save(folder, 'changelog.yaml', `ancestor: null\nreleases:\n${releases.join('')}`);
    if (index % 4 === 0)
      save(folder, 'fragments/1-fix.yml', `fixed:\n  - ${entry(index).join(' ')}\n`);
  }
  commit(cwd);
  const tags = names.flatMap((name) =>
    versions.map((version) => `create refs/tags/@bench/${name}@${version} HEAD\n`),
  );
  execFileSync('git', ['update-ref', '--stdin'], { cwd, input: tags.join('') });
  execFileSync('git', ['pack-refs', '--all'], { cwd });
}

export function packageCases(scratch, scale) {
  const count = PACKAGES * scale;
  const cwd = path.join(scratch, 'packages');
  return [
    {
      name: `status, ${count} packages`,
      cwd,
      args: ['status'],
      prepare: () => prepare(cwd, count),
    },
  ];
}
