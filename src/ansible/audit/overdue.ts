import { isProblem, makeProblem, type Problem } from '../../base/problem.js';
import { findOwningPlugin } from '../../collector/names.js';
import type { CollectionSpecs } from '../../collector/specs/collection-specs.js';
import type { OfferedPlugin } from '../../collector/specs/offered.js';
import type { OptionSpecs, SourceLocation } from '../../collector/specs/spec.js';
import { addFragmentUsers, findFilesHolding } from '../../collector/users.js';
import { itemKey } from '../../model/changes.js';
import { comparableVersion } from '../../model/offering.js';
import { PLUGIN_TYPES } from '../../model/plugin-types.js';
import { finalVersion } from '../../model/versions.js';
import { overdueRemovalRule } from './audit-rules.js';
import type { AuditedRange } from './audited-range.js';
import { toShownName } from './pair-plugins.js';
import { nameSubject } from './phrase-change.js';

interface Deadline {
  what: string;
  version: string | undefined;
  locate: () => SourceLocation;
}

/** As a key, in YAML or JSON. */
const DEPRECATED_KEY = /deprecated["']? *:/;

function listOptionDeadlines(options: OptionSpecs, owner: string, prefix = ''): Deadline[] {
  return [...options.values()].flatMap((option) => {
    const what = `the option "${prefix}${option.name}" of the ${owner}`;
    return [
      { what, version: option.deprecated?.removedIn, locate: () => option.locate('deprecated') },
      ...option.deprecatedSources.map(({ name, deprecated, locate }) => ({
        what: `"${name}", for ${what},`,
        version: deprecated.removedIn,
        locate,
      })),
      ...listOptionDeadlines(option.options, owner, `${prefix}${option.name}.`),
    ];
  });
}

/** Only the plugins whose files, or whose fragments' files, speak of a deprecation. */
function listSuspects(specs: CollectionSpecs): OfferedPlugin[] {
  const holding = findFilesHolding(specs.tree, DEPRECATED_KEY, [...PLUGIN_TYPES, 'doc_fragments']);
  const files = addFragmentUsers(specs.tree, holding);
  const types = new Set([...files].map((file) => findOwningPlugin('collection', file)?.type));
  return PLUGIN_TYPES.filter((type) => types.has(type))
    .flatMap((type) => [...specs.listOffered(type).byName.values()])
    .filter((offered) => offered.files.some((file) => files.has(file)));
}

function listDeadlines(specs: CollectionSpecs): Deadline[] {
  const routes = specs.readRoutes();
  const whole = new Map<string, Deadline>();
  for (const route of isProblem(routes) ? [] : routes.values()) {
    if (route.status !== 'deprecated' || route.type === 'action') continue;
    const what = `the ${route.redirect ? 'redirect of the ' : ''}${nameSubject(route)}`;
    whole.set(itemKey(route), { what, version: route.removalVersion, locate: () => route.place });
  }
  const options = listSuspects(specs).flatMap((offered) => {
    const spec = specs.readSpec(offered);
    if (!spec || isProblem(spec)) return [];
    const subject = { type: offered.type, name: toShownName(offered) };
    const owner = nameSubject(subject);
    const version = spec.deprecated?.removedIn;
    // Ansible warns by the routing, so its date counts.
    if (version !== undefined && !whole.has(itemKey(subject))) {
      whole.set(itemKey(subject), {
        what: `the ${owner}`,
        version,
        locate: () => spec.locate('deprecated'),
      });
    }
    return [...spec.entryPoints.values()].flatMap((one) => listOptionDeadlines(one, owner));
  });
  return [...whole.values(), ...options];
}

/** What was to be removed by the span's last version, and is still there. */
export function findOverdue(specs: CollectionSpecs, { versions, to }: AuditedRange): Problem[] {
  if (to === undefined) return [];
  const byPlace = new Map<string, Problem>();
  for (const { what, version, locate } of listDeadlines(specs)) {
    const due = comparableVersion(version, versions);
    if (due === undefined || versions.compare(due, finalVersion(versions, to)) > 0) continue;
    const { file, range } = locate();
    const message = `${what} was to be removed in ${version}, and ${to} still has it; remove it, or name a later version`;
    byPlace.set(
      `${file.path}:${range.start}`,
      makeProblem(overdueRemovalRule, file, range, message),
    );
  }
  return [...byPlace.values()];
}
