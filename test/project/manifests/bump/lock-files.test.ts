import { expect, test } from 'vitest';
import { applyEdits } from '../../../../src/base/problem.js';
import { followInCargo } from '../../../../src/project/manifests/bump/cargo-files.js';
import { followInNpm } from '../../../../src/project/manifests/bump/npm-files.js';
import type { Replacement } from '../../../../src/project/manifests/bump/replacement.js';
import { Sandbox } from '../../../support.js';

const STEP = { version: '2.0.0', earlier: ['1.2.0'] };
const REGISTRY = 'registry+https://example.com/index';

function applyTo(box: Sandbox, name: string, replacements: Replacement[]) {
  const own = replacements.filter(({ file }) => file.path === box.path(name));
  return applyEdits(box.read(name), own);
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
  const replacements = followInNpm({ ...STEP, root: box.path('core') }, 'core');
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
  expect(applyTo(box, 'Cargo.lock', followInCargo({ ...STEP, root: box.root }))).toBe(
    cargoLock('2.0.0', `core 2.0.0 (${REGISTRY})`),
  );
});
