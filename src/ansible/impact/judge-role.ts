import { isProblem, type Problem } from '../../base/problem.js';
import { listStillRead, readRoleVariables } from '../../collector/specs/role-variables.js';
import { MAIN, type OptionSpec, type OptionSpecs } from '../../collector/specs/spec.js';
import { compareDefaults, isNeeded } from '../audit/compare-options.js';
import { isRespaced } from '../audit/compare-role.js';
import { isNewDigest } from '../audit/version-step.js';
import { isDeprecated } from '../deprecation.js';
import type { Use, VariableUse } from '../playbooks/use.js';
import { toFindings, type UseFinding, type Verdict } from './finding.js';
import { describeNewDefault, judgeGiven, type PluginContext } from './judge-options.js';
import type { UsedPlugin } from './judge-use.js';
import { isPresent } from './presence.js';
import type { Resolution } from './resolve.js';

/** The variables of a role in use, as each version has them. */
export interface RoleVariables {
  role: string;
  collection: string;
  before: OptionSpecs;
  after: OptionSpecs;
  /** Those that Ansible checks when the role starts at `main`. */
  checked: OptionSpecs | undefined;
  calls: readonly Use[];
}

/** Argument specs describe a variable, but its value comes from the role's defaults. */
function readVariables({ last: { specs, name }, spec }: Resolution): OptionSpecs | Problem {
  const defaults: OptionSpecs | Problem = specs
    ? readRoleVariables(specs.tree.files, name)
    : new Map();
  if (isProblem(defaults) || !spec) return defaults;
  const entryPoints = [...spec.entryPoints.values(), spec.entryPoints.get(MAIN) ?? []];
  const described = entryPoints.flatMap((options) =>
    Array.from(options, ([key, option]): [string, OptionSpec] => [
      key,
      { ...option, default: defaults.get(key)?.default ?? option.default },
    ]),
  );
  return new Map([...defaults, ...described]);
}

/** Undefined unless two versions of the role are at hand. */
export function readRole(
  { type, before, after }: UsedPlugin,
  calls: readonly Use[],
): RoleVariables | Problem | undefined {
  const { specs, name, fullName, upgrade } = after.last;
  if (type !== 'role' || !specs || !upgrade?.openAfter()?.isExact) return undefined;
  if (!before.last.specs || before.last.specs === specs) return undefined;
  if (before.problem || after.problem || !isPresent(specs, type, name)) return undefined;
  const [old, now] = [readVariables(before), readVariables(after)];
  if (isProblem(now)) return now;
  if (isProblem(old)) return old;
  for (const variable of listStillRead(specs.tree.files, name, old, now)) {
    now.set(variable.name, variable);
  }
  const checked = after.spec?.entryPoints.get(MAIN);
  return { role: fullName, collection: upgrade.name, before: old, after: now, checked, calls };
}

function summarize(option: OptionSpec | undefined): unknown {
  if (!option) return null;
  const { type, elements, isRequired, choices, options } = option;
  const nested = Array.from(options, ([name, each]) => [name, summarize(each)]);
  return [type, elements, isRequired, choices, option.default, nested];
}

/** The variables that are worth looking for. */
export function listChangedVariables({ before, after }: RoleVariables): string[] {
  return [...new Set([...before.keys(), ...after.keys()])].filter((name) => {
    const now = after.get(name);
    const [was, is] = [before.get(name), now].map((one) => JSON.stringify(summarize(one)));
    return was !== is || (now !== undefined && isDeprecated(now));
  });
}

function judgeSet(
  variable: VariableUse,
  { role, before, after, checked, calls }: RoleVariables,
): Verdict[] {
  const { name, at, file } = variable;
  // Elsewhere it may be meant for other hosts, or be overridden.
  const isGivenToRole = calls.some(
    (call) =>
      call.file.path === file.path &&
      call.arguments?.given.some((argument) => argument.at.start === at.start),
  );
  const context: PluginContext = {
    plugin: role,
    noun: 'variable',
    isStrict: isGivenToRole && checked?.has(name) === true,
    isDefaultChange: () => true,
    mayHaveUnreadOptions: false,
    isToldRemoved: () => false,
    isTold: () => false,
  };
  const level = { prefix: '', given: [variable], isComplete: false, at, before, after };
  return judgeGiven(variable, level, context);
}

function judgeNewlyRequired(
  name: string,
  { role, before, after, checked }: RoleVariables,
): Verdict[] {
  const [old, now] = [before.get(name), after.get(name)];
  if (!now || !checked?.has(name) || !isNeeded(now) || (old && isNeeded(old))) return [];
  const message = `The variable "${name}" of "${role}" is now required, and no searched file sets it.`;
  return [{ level: 'changed', message, doubts: 1 }];
}

function judgeDefault(name: string, { role, before, after }: RoleVariables): Verdict[] {
  const [old, now] = [before.get(name), after.get(name)];
  if (!old || !now || isNeeded(now)) return [];
  const change = compareDefaults(old, now).find(({ isBreaking }) => isBreaking);
  if (!change || isRespaced(change.old, change.now) || isNewDigest(change.old, change.now)) {
    return [];
  }
  const message = `${describeNewDefault(`variable "${name}" of "${role}"`, change)}, and no searched file sets it.`;
  return [{ level: 'changed', message }];
}

/** Which hosts a variable reaches cannot be told, so one that is set anywhere counts as set. */
export function judgeRole(
  variables: RoleVariables,
  byName: ReadonlyMap<string, readonly VariableUse[]>,
): UseFinding[] {
  return listChangedVariables(variables).flatMap((name) => {
    const all = byName.get(name) ?? [];
    const given = all.filter(({ shippedWith }) => shippedWith !== variables.collection);
    const atCalls = variables.calls.flatMap((call) =>
      toFindings(call, [
        ...(all.length === 0 && call.arguments ? judgeNewlyRequired(name, variables) : []),
        ...(given.length === 0 ? judgeDefault(name, variables) : []),
      ]),
    );
    const atVariables = given.flatMap((variable) => {
      const { file, at } = variable;
      const use = {
        type: 'role',
        plugin: variables.role,
        spelling: name,
        file,
        at,
        isGuess: false,
      };
      return toFindings(use, judgeSet(variable, variables));
    });
    return [...atCalls, ...atVariables];
  });
}
