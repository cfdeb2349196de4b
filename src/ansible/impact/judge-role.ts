import { groupBy } from '../../base/order.js';
import { isProblem, type Problem } from '../../base/problem.js';
import { hasRoleFile } from '../../collector/specs/role-files.js';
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

/** The variables of a role in use at one entry point, as each version has them. */
export interface RoleVariables {
  role: string;
  collection: string;
  before: OptionSpecs;
  after: OptionSpecs;
  /** Those that Ansible checks when the role starts. */
  checked: OptionSpecs | undefined;
  calls: readonly Use[];
}

function readDefaults({ last: { specs, name } }: Resolution): OptionSpecs | Problem {
  return specs ? readRoleVariables(specs.tree.files, name.replaceAll('.', '/')) : new Map();
}

/** Argument specs describe a variable, but its value comes from the role's defaults. */
function addDescribed(defaults: OptionSpecs, described: OptionSpecs = new Map()): OptionSpecs {
  const withValues = Array.from(described, ([key, option]): [string, OptionSpec] => [
    key,
    { ...option, default: defaults.get(key)?.default ?? option.default },
  ]);
  return new Map([...defaults, ...withValues]);
}

/** None unless two versions of the role are at hand. */
export function readRole(
  { type, before, after }: UsedPlugin,
  uses: readonly Use[],
): RoleVariables[] | Problem {
  const { specs, name, fullName, upgrade } = after.last;
  if (type !== 'role' || !specs || !upgrade?.openAfter()?.isExact) return [];
  if (!before.last.specs || before.last.specs === specs) return [];
  if (before.problem || after.problem || !isPresent(specs, type, name)) return [];
  const [oldDefaults, defaults] = [readDefaults(before), readDefaults(after)];
  if (isProblem(defaults)) return defaults;
  if (isProblem(oldDefaults)) return oldDefaults;
  const byEntryPoint = groupBy(uses, ({ call }) => call?.entryPoint ?? MAIN);
  return Array.from(byEntryPoint, ([entryPoint, calls]) => {
    const checked = after.spec?.entryPoints.get(entryPoint);
    const old = addDescribed(oldDefaults, before.spec?.entryPoints.get(entryPoint));
    const now = addDescribed(defaults, checked);
    for (const variable of listStillRead(specs.tree.files, name.replaceAll('.', '/'), old, now)) {
      now.set(variable.name, variable);
    }
    return { role: fullName, collection: upgrade.name, before: old, after: now, checked, calls };
  });
}

function holdsFile({ last: { specs, name } }: Resolution, file: string): boolean {
  return specs !== undefined && hasRoleFile(specs.tree.files, name.replaceAll('.', '/'), file);
}

/** The files that a call names, as with `tasks_from`, and that the role has lost. */
export function judgeCall({ call }: Use, { before, after }: UsedPlugin): Verdict[] {
  if (!call || !after.last.upgrade?.openAfter()?.isExact) return [];
  return call.files
    .filter((file) => !holdsFile(after, file) && (!before.last.specs || holdsFile(before, file)))
    .map((file) => ({
      level: 'breaks',
      message: `The role "${after.last.fullName}" no longer has the file "${file}".`,
    }));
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

function findCall({ file, at }: VariableUse, calls: readonly Use[]): Use | undefined {
  return calls.find(
    (call) =>
      call.file.path === file.path &&
      call.arguments?.given.some((argument) => argument.at.start === at.start),
  );
}

/** Those that may reach the role from outside of its own files. */
export function keepReaching(
  variables: readonly VariableUse[],
  { collection, calls }: RoleVariables,
): VariableUse[] {
  // What one role is given reaches another only if that is called from within a role.
  const isNested = calls.some(({ call }) => !call?.isInPlay);
  return variables.filter(
    (variable) =>
      findCall(variable, calls) ??
      (variable.shippedWith !== collection && (isNested || !variable.isParameter)),
  );
}

function judgeSet(
  variable: VariableUse,
  { role, before, after, checked, calls }: RoleVariables,
): Verdict[] {
  const { name, at } = variable;
  // Elsewhere it may be meant for other hosts, or be overridden.
  const { isChecked = false, entryPoint } = findCall(variable, calls)?.call ?? {};
  const context: PluginContext = {
    plugin: role,
    noun: 'variable',
    isStrict: isChecked && entryPoint !== undefined && checked?.has(name) === true,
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
    const given = keepReaching(all, variables);
    const isSet =
      given.length > 0 || all.some(({ shippedWith }) => shippedWith === variables.collection);
    const atCalls = variables.calls.flatMap((call) =>
      toFindings(call, [
        ...(!isSet && call.call?.isChecked ? judgeNewlyRequired(name, variables) : []),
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
