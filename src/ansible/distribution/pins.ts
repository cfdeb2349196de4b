import { FraglogError, orFail } from '../../base/failure.js';
import { makeProblem, type Range } from '../../base/problem.js';
import { declareRule } from '../../base/rule.js';
import type { SourceFile } from '../../base/source.js';
import { excerpt } from '../../base/text.js';
import { readSource, readStats } from '../../files/folder.js';
import { getItems, getText, getValue, isNull } from '../../yaml/node.js';
import { parseYaml } from '../../yaml/read/parse-yaml.js';

/** Each collection's version as the file states it. That may be a range, or nothing. */
export type Pins = Map<string, string | undefined>;

export const pinsRule = declareRule({
  id: 'pins',
  severity: 'error',
  family: 'fatal',
  summary: 'A file of pinned versions cannot be used.',
});

const WHAT_TO_GIVE = 'give a requirements.yml, or one "namespace.name: version" a line';

type Pin = [name: string, version: string | undefined];

const PIN_LINE = /^(["']?)(\w+\.\w+)\1 *:(?:\s+(["']?)(.*?)\3)?$/;

const ROLES_KEY = /^["']?roles["']? *:(?! *\[\])/m;
/** A list at the top is the older form of a file of roles. */
const ROLES_ONLY =
  /^(?:["']?roles["']? *:| *- +(?:name|src|role|include) *:|- +[\w.-]+(?:,.*)?\r?$)/m;

const CORE_LINE = /^["']?_ansible_(?:core|base)_version["']? *:[ \t]+["']?([^\s"'#]+)/m;

export function isCollectionName(name: string): boolean {
  return /^\w+\.\w+$/.test(name);
}

function pinsFailure(file: SourceFile, at: Range, cause: string): FraglogError {
  const message = `${cause}; ${WHAT_TO_GIVE}`;
  return new FraglogError('cannot use the pins', [makeProblem(pinsRule, file, at, message)]);
}

/**
 * A name may be a git address or a tarball, which `combine` then names as one that it cannot
 * follow.
 */
function requirements(file: SourceFile): Pin[] {
  const list = getValue(orFail(parseYaml(file), 'the pins'), 'collections');
  if (list && list.kind !== 'list' && !isNull(list)) {
    throw pinsFailure(file, list, '"collections" is not a list');
  }
  return getItems(list).map((item) => {
    const [, short, version] = /^(\w+\.\w+):(.*)$/.exec(getText(item) ?? '') ?? [];
    const name = short ?? getText(item) ?? getText(getValue(item, 'name'));
    if (!name) throw pinsFailure(file, item, 'this collection has no name');
    return [name, version ?? getText(getValue(item, 'version'))];
  });
}

/** These lists only look like YAML: the Ansible package writes `_python: >=3.9`. */
function pinLines(file: SourceFile): Pin[] {
  return [...file.text.matchAll(/^.+$/gm)].flatMap(({ 0: line, index: start }): Pin[] => {
    const words = line.replace(/(?:^|\s)#.*/, '').trim();
    if (/^(?:$|["']?_|---$|\.\.\.$)/.test(words)) return [];
    const [, , name, , version] = PIN_LINE.exec(words) ?? [];
    if (name === undefined) {
      throw pinsFailure(
        file,
        { start, end: start + line.length },
        `${excerpt(words)} is not a pin`,
      );
    }
    return [[name, version]];
  });
}

export interface PinsFile {
  pins: Pins;
  /** The version of ansible-core, which the lists of the Ansible package state. */
  core: string | undefined;
  hasRoles: boolean;
}

/**
 * Reads a requirements.yml, or a list of `namespace.name: version` lines. `instead` is what else the
 * command would take.
 */
export function readPins(
  path: string,
  instead = 'a file with the exact version of each collection',
): PinsFile {
  if (readStats(path)?.isDirectory()) {
    throw new FraglogError(`${path} is a folder; ${WHAT_TO_GIVE}`);
  }
  const file = orFail(readSource(path), 'the pins');
  if (!file) {
    throw new FraglogError(`there is no file ${path}; check the path, and ${WHAT_TO_GIVE}`);
  }
  const hasCollections = /^[\s{"']{0,8}collections["']? *:/m.test(file.text);
  const roles = (hasCollections ? ROLES_KEY : ROLES_ONLY).exec(file.text);
  if (roles && !hasCollections) {
    const at = { start: roles.index, end: roles.index + roles[0].length };
    const message = `this file lists roles, and lacks the versions of collections; give ${instead}`;
    throw new FraglogError('cannot use the pins', [makeProblem(pinsRule, file, at, message)]);
  }
  const pins = hasCollections ? requirements(file) : pinLines(file);
  return {
    pins: new Map(pins.map(([name, version]) => [name, version?.trim().replace(/^==?\s*/, '')])),
    core: CORE_LINE.exec(file.text)?.[1],
    hasRoles: roles !== null,
  };
}
