import { expect, test } from 'vitest';
import { applyEdits } from '../../../../src/base/problem.js';
import type { LockUpdate } from '../../../../src/model/bump.js';
import { followInCargo } from '../../../../src/project/manifests/bump/cargo-files.js';
import { followInNpm } from '../../../../src/project/manifests/bump/npm-files.js';
import { findNpmRequirements } from '../../../../src/project/packages/npm-requirements.js';
import { Sandbox } from '../../../support.js';

const STEP = { name: 'core', version: '2.0.0', earlier: ['1.2.0'], lastFinal: '1.2.0' };
const REGISTRY = 'registry+https://example.com/index';

function applyTo(box: Sandbox, name: string, { replacements }: LockUpdate) {
  const own = replacements.filter(({ file }) => file.path === box.path(name));
  return applyEdits(box.read(name), own);
}

function bumpCore(box: Sandbox) {
  const bump = { ...STEP, root: box.path('core'), scope: {} };
  const ranges = findNpmRequirements(bump.root, 'core', bump.scope).flatMap((requirement) => {
    const update = requirement.follow(STEP, false);
    return update ? { ...update, requirement } : [];
  });
  return followInNpm({ ...bump, ranges });
}

test.each([
  ['devDependencies', 'devDependencies'],
  ['peerDependencies', 'dependencies'],
])('a range among the %s follows in pnpm-lock.yaml, under %s', (kind, group) => {
  const lock = (range: string) => `lockfileVersion: '9.0'
importers:
  cli:
    ${group}:
      core:
        specifier: ${range}
        version: link:../core
`;
  const box = new Sandbox({
    'pnpm-workspace.yaml': 'packages: [core, cli]\n',
    'pnpm-lock.yaml': lock('workspace:^1.0.0'),
    'core/package.json': JSON.stringify({ name: 'core', version: '1.2.0' }),
    'cli/package.json': JSON.stringify({ name: 'cli', [kind]: { core: 'workspace:^1.0.0' } }),
  });
  const replacements = bumpCore(box);
  expect(applyTo(box, 'pnpm-lock.yaml', replacements)).toBe(lock('workspace:^2.0.0'));
});

/** The project's own `core`, a published 2.0.0, and a user of both. */
function cargoLock(version: string, published: string) {
  return `[[package]]
name = "cli"
version = "1.0.0"
dependencies = ["core ${version}", "${published}"]

[[package]]
name = "core"
version = "${version}"

[[package]]
name = "core"
version = "2.0.0"
source = "${REGISTRY}"
`;
}

test.each([
  ['a first run', cargoLock('1.2.0', 'core 2.0.0')],
  ['a second run', cargoLock('2.0.0', `core 2.0.0 (${REGISTRY})`)],
])('after %s, Cargo.lock names the source of the published namesake alone', (_, lock) => {
  const box = new Sandbox({
    'Cargo.toml': '[package]\nname = "core"\nversion = "1.2.0"\n',
    'Cargo.lock': lock,
  });
  expect(
    applyTo(box, 'Cargo.lock', followInCargo({ ...STEP, root: box.root, ranges: [], scope: {} })),
  ).toBe(cargoLock('2.0.0', `core 2.0.0 (${REGISTRY})`));
});

function yarnLock(descriptors: string, range: string, peer: string, more = '') {
  return `__metadata:
  version: 8

"cli@workspace:cli":
  resolution: "cli@workspace:cli"
  dependencies:
    core: "npm:${range}"

"${descriptors}, core@workspace:core":
  resolution: "core@workspace:core"

"loose@workspace:loose":
  resolution: "loose@workspace:loose"
  dependencies:
    core: "npm:>=1"
  peerDependencies:
    core: ${peer}
${more}`;
}

function yarnWorkspace(more = '') {
  return new Sandbox({
    'package.json': JSON.stringify({ workspaces: ['core', 'cli', 'loose'] }),
    'yarn.lock': yarnLock('core@npm:>=1, core@npm:^1.0.0', '^1.0.0', '1.x', more),
    'core/package.json': JSON.stringify({ name: 'core', version: '1.2.0' }),
    'cli/package.json': JSON.stringify({ name: 'cli', dependencies: { core: '^1.0.0' } }),
    'loose/package.json': JSON.stringify({
      name: 'loose',
      devDependencies: { core: '>=1' },
      peerDependencies: { core: '1.x' },
    }),
  });
}

test('yarn.lock follows in its descriptors, dependencies and peers', () => {
  const box = yarnWorkspace();
  const update = bumpCore(box);
  expect(update.stale).toEqual([]);
  expect(applyTo(box, 'yarn.lock', update)).toBe(
    yarnLock('core@npm:>=1, core@npm:^2.0.0', '^2.0.0', '^2.0.0'),
  );
});

test.each([
  ['depends on it', '\n"other@npm:^1.0.0":\n  dependencies:\n    core: "npm:^1.0.0"\n'],
  ['has its name', '\n"core@npm:^0.9.0":\n  resolution: "core@npm:0.9.0"\n'],
])('yarn.lock is named as stale where a published package %s', (_, more) => {
  const box = yarnWorkspace(more);
  const update = bumpCore(box);
  expect(update.stale).toMatchObject([
    { file: { path: box.path('yarn.lock') }, command: expect.stringContaining('yarn install') },
  ]);
  expect(applyTo(box, 'yarn.lock', update)).toBe(box.read('yarn.lock'));
});
