import { expect, test } from 'vitest';
import { findCargoWorkspace } from '../../../src/project/packages/cargo-workspace.js';
import { readNpmWorkspace } from '../../../src/project/packages/npm-workspace.js';
import { Sandbox } from '../../support.js';

test.each([
  ['crates/*', 'other', true],
  ['crates/*', 'crates/core', false],
  ['crates/core', 'crates', true],
])('with the members %s and %s excluded, crates/core belongs: %s', (members, exclude, belongs) => {
  const box = new Sandbox({
    'Cargo.toml': `[workspace]\nmembers = ["${members}"]\nexclude = ["${exclude}"]\n`,
    'crates/core/Cargo.toml': '[package]\nname = "core"\n',
  });
  expect(findCargoWorkspace(box.path('crates/core'))?.tree.root === box.root).toBe(belongs);
});

test.each([
  ['packages: [libs/*]', ['libs/*']],
  ['linkWorkspacePackages: true', ['apps/*']],
])('beside the workspaces of package.json, pnpm\'s "%s" gives %j', (pnpm, patterns) => {
  const box = new Sandbox({
    'package.json': JSON.stringify({ workspaces: ['apps/*'] }),
    'pnpm-workspace.yaml': `${pnpm}\n`,
  });
  expect(readNpmWorkspace(box.root)?.patterns).toEqual(patterns);
});
