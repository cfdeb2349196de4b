import { isProblem, type Problem } from '../../base/problem.js';
import type { CollectionSpecs, PlacedRoute } from '../../collector/specs/collection-specs.js';
import { isNamedByCode, type OfferedPlugin } from '../../collector/specs/offered.js';
import { hasRoleFile } from '../../collector/specs/role-files.js';
import { MAIN, type PluginSpec } from '../../collector/specs/spec.js';
import { readLeniently } from '../../files/tree.js';
import { OBJECT_TYPES } from '../../model/plugin-types.js';
import type { Change, ChangedItem, Comparison, SpecsBeforeAndAfter } from './change.js';
import { listOptionNames } from './compare-options.js';
import { compareRole } from './compare-role.js';
import { compareSpecs } from './compare-specs.js';
import { type Pair, toShownName } from './pair-plugins.js';

/** The class that Ansible loads from a plugin's file. */
const PLUGIN_CLASS = /^class (?:\w*Module|Connection|Cliconf|HttpApi|Netconf)\b/m;
const NOTHING: Comparison = { changes: [], notCompared: [] };

function toSubject(offered: OfferedPlugin): ChangedItem {
  return { type: offered.type, name: toShownName(offered) };
}

function ifRead(spec: PluginSpec | Problem | undefined): PluginSpec | undefined {
  return isProblem(spec) ? undefined : spec;
}

/** A file without documentation, among plugins, may be a helper. */
function isHelper({ tree }: CollectionSpecs, { type, files }: OfferedPlugin): boolean {
  if (type === 'module' || isNamedByCode(type) || OBJECT_TYPES.includes(type)) return false;
  return !files.some((file) => PLUGIN_CLASS.test(readLeniently(tree.files, file).text));
}

function findRoute(specs: CollectionSpecs, offered: OfferedPlugin): PlacedRoute | undefined {
  return (
    specs.findRoute(offered.type, toShownName(offered)) ??
    specs.findRoute(offered.type, offered.name)
  );
}

/** Whether a name leads on to a plugin of the same collection. */
export function staysInside({ tree }: CollectionSpecs, route: PlacedRoute | undefined): boolean {
  if (route?.redirect === undefined || route.status === 'removed') return false;
  return !route.redirect.includes('.') || route.redirect.startsWith(`${tree.collection}.`);
}

function describeRemoved(
  { before, after }: SpecsBeforeAndAfter,
  offered: OfferedPlugin,
): Comparison {
  const subject = toSubject(offered);
  const spec = before.readSpec(offered);
  if (!spec && isHelper(before, offered)) return NOTHING;
  const route = findRoute(after, offered);
  const place = route?.place ?? ifRead(spec)?.locate() ?? before.locate(offered);
  if (!route && after.listOffered(offered.type).mayHide(offered.name)) {
    const reason = 'it is no longer listed, but the code may compute its name';
    return { changes: [], notCompared: [{ ...subject, place, reason }] };
  }
  const oldStatus = findRoute(before, offered)?.status;
  // A tombstone had ended it already.
  if (oldStatus === 'removed') return NOTHING;
  const change: Change = {
    ...subject,
    kind: 'plugin-removed',
    old: subject.name,
    new: (route?.status !== 'removed' && route?.redirect) || null,
    isBreaking: !staysInside(after, route),
    place,
    wasDeprecated: oldStatus === 'deprecated' || ifRead(spec)?.deprecated !== undefined,
    versionAdded: ifRead(spec)?.versionAdded,
  };
  return { changes: [change], notCompared: [] };
}

function describeAdded({ after }: SpecsBeforeAndAfter, offered: OfferedPlugin): Comparison {
  const spec = after.readSpec(offered);
  if (offered.isAlias || (!spec && isHelper(after, offered))) return NOTHING;
  const subject = toSubject(offered);
  const read = ifRead(spec);
  const change: Change = {
    ...subject,
    kind: 'plugin-added',
    old: null,
    new: subject.name,
    isBreaking: false,
    place: read?.locate() ?? after.locate(offered),
    versionAdded: read?.versionAdded,
    description: read?.description,
  };
  return { changes: [change], notCompared: [] };
}

function findDeprecation(
  sides: SpecsBeforeAndAfter,
  offered: OfferedPlugin,
  old: PluginSpec,
  now: PluginSpec,
): Change[] {
  const { deprecated } = now;
  if (!deprecated || old.deprecated) return [];
  if (findRoute(sides.before, offered)?.status === 'deprecated') return [];
  const removal = deprecated.removedIn ?? deprecated.removedAtDate ?? null;
  const place = now.locate('deprecated');
  return [
    {
      ...toSubject(offered),
      kind: 'plugin-deprecated',
      old: null,
      new: removal,
      isBreaking: false,
      place,
    },
  ];
}

/** One that only lost its argument spec still runs. */
function findLostEntryPoints(
  { after }: SpecsBeforeAndAfter,
  role: OfferedPlugin,
  old: PluginSpec,
  now: PluginSpec,
): Change[] {
  const hasTasks = (name: string): boolean =>
    hasRoleFile(after.tree.files, role.name, `tasks/${name}`);
  const lost = [...old.entryPoints.keys()].filter(
    (name) => !now.entryPoints.has(name) && !hasTasks(name),
  );
  return lost.map((name) => ({
    ...toSubject(role),
    entryPoint: name === MAIN ? undefined : name,
    kind: 'entry-point-removed',
    old: name,
    new: null,
    isBreaking: true,
    place: now.locate(),
    versionAdded: old.versionAdded,
    allOptions: listOptionNames([...old.entryPoints.values(), ...now.entryPoints.values()]),
  }));
}

function compareDocumented(
  sides: SpecsBeforeAndAfter,
  after: OfferedPlugin,
  old: PluginSpec | Problem | undefined,
  now: PluginSpec | Problem | undefined,
): Comparison {
  const subject = toSubject(after);
  if (!old && !now) return NOTHING;
  if (!old || !now || isProblem(old) || isProblem(now)) {
    const isLater = !now || isProblem(now);
    const fault = isLater ? now : old;
    const lacking =
      after.type === 'role' ? 'argument specs, so only its defaults count' : 'documentation';
    const cause = isProblem(fault) ? fault.message : `it has no ${lacking}`;
    const place = isProblem(now) ? now : (now?.locate() ?? sides.after.locate(after));
    const reason = isLater ? cause : `in the earlier version, ${cause}`;
    return { changes: [], notCompared: [{ ...subject, place, reason }] };
  }
  const { changes, notCompared } = compareSpecs(subject, old, now);
  const whole = [
    ...findDeprecation(sides, after, old, now),
    ...findLostEntryPoints(sides, after, old, now),
  ];
  return { changes: [...whole, ...changes], notCompared };
}

export function comparePlugin(sides: SpecsBeforeAndAfter, { before, after }: Pair): Comparison {
  if (!before) return after ? describeAdded(sides, after) : NOTHING;
  if (!after) return describeRemoved(sides, before);
  if (before.isAlias && after.isAlias) return NOTHING;
  const old = sides.before.readSpec(before);
  const now = sides.after.readSpec(after);
  const documented = compareDocumented(sides, after, old, now);
  if (after.type !== 'role') return documented;
  return compareRole(sides, after, documented, [old, now].every(ifRead));
}
