import path from 'node:path';
import { isProblem } from '../base/problem.js';
import { RUNTIME_FILES } from '../collector/routing.js';
import { readYamlFile } from '../collector/yaml-file.js';
import type { Tree } from '../files/tree.js';
import type { VersionChange } from '../generator/model.js';
import { highestVersion, pep440Versions } from '../model/versions.js';
import { getText, getValue } from '../yaml/node.js';

const versions = pep440Versions(/^$/);

function readRequirement(tree: Tree): string | undefined {
  const runtime = readYamlFile(tree, path.join(tree.root, RUNTIME_FILES.collection));
  if (isProblem(runtime)) return undefined;
  return getText(getValue(runtime?.root, 'requires_ansible'))?.trim();
}

/** The lowest version that a specifier such as `>=2.15,<2.19` allows. A bare version is a pin. */
function findFloor(specifier = ''): string {
  const bounds = Array.from(
    specifier.matchAll(/(?:>=?|~=|(?<![<!])=|^|,)\s*(\d+(?:\.\d+)*)/g),
    ([, bound]) => versions.clean(bound ?? ''),
  );
  return highestVersion(versions, bounds) ?? '0';
}

/** Whether the later of two version specifiers starts at a higher version. */
export function isFloorRaised(from: string | undefined, to: string): boolean {
  return versions.compare(findFloor(to), findFloor(from)) > 0;
}

function meetsClause(release: string, clause: string): boolean {
  const [, operator = '==', bound, star] =
    /^(~=|[<>=!]=|[<>])?\s*(\d+(?:\.\d+)*)(\.\*)?/.exec(clause.trim()) ?? [];
  if (bound === undefined) return true;
  const order = versions.compare(release, bound);
  const startsWith = (parts: string[]): boolean =>
    parts.every((part, index) => Number(part) === Number(release.split('.')[index] ?? 0));
  if (operator === '~=') return order >= 0 && startsWith(bound.split('.').slice(0, -1));
  const isEqual = star ? startsWith(bound.split('.')) : order === 0;
  if (operator === '!=') return !isEqual;
  if (isEqual) return operator.endsWith('=');
  return operator.startsWith(order < 0 ? '<' : '>');
}

/** A collection's `requires_ansible`, if ansible-core falls outside. A pre-release counts as its release. */
export function findUnmetRequirement(tree: Tree, coreVersion: string): string | undefined {
  const release = /^\d+(?:\.\d+)*/.exec(coreVersion)?.[0];
  const requirement = readRequirement(tree);
  if (release === undefined || requirement === undefined) return undefined;
  return requirement.split(',').every((clause) => meetsClause(release, clause))
    ? undefined
    : requirement;
}

/** `requires_ansible` in two trees of a collection, if the later one asks for more. */
export function findRaisedRequirement(before: Tree, after: Tree): VersionChange | null {
  const from = readRequirement(before);
  const to = readRequirement(after);
  if (to === undefined || !isFloorRaised(from, to)) return null;
  return { from: from ?? null, to };
}
