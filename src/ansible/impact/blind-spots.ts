import { isProblem, type Problem } from '../../base/problem.js';
import { isNamedByCode } from '../../collector/specs/offered.js';
import type { Notice } from '../../generator/model.js';
import { nameType } from '../audit/phrase-change.js';
import { holdsTasks } from '../playbooks/locate-content.js';
import type { UnreadPlace } from '../playbooks/use.js';
import type { UsedPlugin } from './judge-use.js';
import { isPresent } from './presence.js';
import type { Upgrade } from './upgrade.js';

// What the two sides hold of the plugins in use, and could not be judged.

/** The advice of a problem is for the file's owner, and the reader is not that. */
export function toUnread({ file, range, message }: Problem, consequence: string): UnreadPlace {
  return { file, at: range, reason: `${consequence}: ${message.replace(/; [^;]*$/, '')}` };
}

export function listUnreadRouting(upgrade: Upgrade): UnreadPlace[] {
  const sides = new Set([upgrade.openBefore(), upgrade.openAfter()?.specs]);
  return [...sides]
    .map((specs) => specs?.readRoutes())
    .filter(isProblem)
    .map((problem) => toUnread(problem, `removals in ${upgrade.name} may have been missed`));
}

export function listUnreadDocumentation({ type, before, after }: UsedPlugin): UnreadPlace[] {
  const isSameFile = before.problem?.file.path === after.problem?.file.path;
  return (isSameFile ? [after] : [before, after]).flatMap(({ problem, last }) =>
    problem
      ? toUnread(
          problem,
          `the options of the ${nameType(type)} "${last.fullName}" were not compared`,
        )
      : [],
  );
}

/** Code that computes the names of its filters may or may not still offer one. */
export function noteComputedName({ type, after }: UsedPlugin): Notice[] {
  const { specs, route, name, fullName, upgrade } = after.last;
  if (!specs || route || !isNamedByCode(type) || isPresent(specs, type, name)) return [];
  const message = `The ${nameType(type)} ${fullName} may be gone: its collection computes such names, and code is never run.`;
  return specs.listOffered(type).mayHide(name)
    ? [{ collection: upgrade?.name ?? null, message }]
    : [];
}

/** A tag tells what a role takes, but only files on disk are searched. */
export function noteUnsearchedTasks({ type, after }: UsedPlugin): Notice[] {
  const { specs, name, fullName, upgrade } = after.last;
  if (!holdsTasks(type) || !specs || !upgrade || !isPresent(specs, type, name)) return [];
  if (upgrade.findRoot() !== undefined) return [];
  const message = `The tasks of the ${type} ${fullName} were not searched; install ${upgrade.name} ${upgrade.member.to} to have them searched.`;
  return [{ collection: upgrade.name, message }];
}

/** Ansible checks a role's variables once it has argument specs, and they may be set anywhere. */
export function noteNewArgumentSpecs({ type, before, after }: UsedPlugin): Notice[] {
  const { specs, name } = before.last;
  const hadNone = type === 'role' && specs && !before.spec && !before.problem;
  if (!hadNone || !after.spec || !isPresent(specs, type, name)) return [];
  const { fullName, upgrade } = after.last;
  const message = `The role ${fullName} has argument specs now, so a run fails if its variables do not fit them. That was not checked; compare them with its documentation.`;
  return [{ collection: upgrade?.name ?? null, message }];
}

/** Without argument specs, nothing tells which variables a role takes. */
export function noteUnspecifiedRole({ type, before, after }: UsedPlugin): Notice[] {
  const { specs, name, fullName, upgrade } = after.last;
  if (type !== 'role' || after.spec || after.problem || !specs || !upgrade) return [];
  if (upgrade.member.change === 'unchanged' || !isPresent(specs, type, name)) return [];
  const outcome = before.last.specs
    ? 'only the variables in its defaults were compared'
    : 'its variables were not compared';
  const message = `The role ${fullName} has no argument specs, so ${outcome}; see its documentation.`;
  return [{ collection: upgrade.name, message }];
}
