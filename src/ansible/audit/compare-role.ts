import { FILE_START, isProblem } from '../../base/problem.js';
import type { OfferedPlugin } from '../../collector/specs/offered.js';
import {
  listDefaultsFiles,
  listStillRead,
  readRoleVariables,
} from '../../collector/specs/role-variables.js';
import type { OptionSpecs, SourceLocation } from '../../collector/specs/spec.js';
import { readLeniently } from '../../files/tree.js';
import type { Change, Comparison, SpecsBeforeAndAfter } from './change.js';
import { compareOptions, listOptionNames } from './compare-options.js';
import { isNewDigest, isVersionStep } from './version-step.js';

/** A formatter's work inside of Jinja changes no value. */
export function isRespaced(old: unknown, now: unknown): boolean {
  const tighten = (text: string): string =>
    text.replace(/\{[{%].*?[%}]\}/g, (code) =>
      code.replace(/('[^']*'|\\".*?\\")|(?:\s|\\n)+/g, '$1'),
    );
  return tighten(JSON.stringify(old)) === tighten(JSON.stringify(now));
}

function compareVariables(
  { after }: SpecsBeforeAndAfter,
  role: OfferedPlugin,
  old: OptionSpecs,
  now: OptionSpecs,
): Change[] {
  const { files } = after.tree;
  const locate = (): SourceLocation => {
    const [first] = listDefaultsFiles(files, role.name);
    return first ? { file: readLeniently(files, first), range: FILE_START } : after.locate(role);
  };
  const inUse = listStillRead(files, role.name, old, now).map(
    (variable) => [variable.name, { ...variable, locate }] as const,
  );
  const subject = {
    type: role.type,
    name: role.name,
    isVariable: true,
    allOptions: listOptionNames([old, now]),
  };
  const level = { prefix: '', locate, mayBeInUnreadFragment: () => false };
  return compareOptions(old, new Map([...now, ...inUse]), level)
    .map((change) => ({ ...change, ...subject }))
    .filter((change) => !isRespaced(change.old, change.new));
}

function spareVersionSteps(changes: readonly Change[]): Change[] {
  const defaults = changes.filter(({ kind }) => kind === 'default-changed');
  const steps = defaults.filter((one) => isVersionStep(one.option ?? '', one.old, one.new));
  const digests = steps.length > 0 ? defaults.filter((one) => isNewDigest(one.old, one.new)) : [];
  const spared = new Set([...steps, ...digests]);
  return changes.map((change) => (spared.has(change) ? { ...change, isBreaking: false } : change));
}

/**
 * Adds what a role's defaults show to what its argument specs do. Where both sides have specs,
 * those list the options, but the values that count are still those of the defaults.
 */
export function compareRole(
  sides: SpecsBeforeAndAfter,
  role: OfferedPlugin,
  bySpecs: Comparison,
  hasSpecs: boolean,
): Comparison {
  const old = readRoleVariables(sides.before.tree.files, role.name);
  const now = readRoleVariables(sides.after.tree.files, role.name);
  if (isProblem(old) || isProblem(now)) {
    const cause = isProblem(now) ? now.message : 'they cannot be read in the earlier version';
    const place = isProblem(now) ? now : sides.after.locate(role);
    const unread = { type: role.type, name: role.name, place, reason: `its defaults: ${cause}` };
    return {
      changes: spareVersionSteps(bySpecs.changes),
      notCompared: [...bySpecs.notCompared, unread],
    };
  }
  const told = new Set(
    bySpecs.changes.filter(({ kind }) => kind.startsWith('default-')).map(({ option }) => option),
  );
  const own = compareVariables(sides, role, old, now).filter(
    ({ kind, option }) => !hasSpecs || (kind === 'default-changed' && !told.has(option)),
  );
  return { ...bySpecs, changes: spareVersionSteps([...bySpecs.changes, ...own]) };
}
