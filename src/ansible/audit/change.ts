import { isProblem, type Problem } from '../../base/problem.js';
import type { Value } from '../../base/value.js';
import type { CollectionSpecs } from '../../collector/specs/collection-specs.js';
import type { OptionSpec, SourceLocation } from '../../collector/specs/spec.js';
import { isSameValue, toList } from '../../collector/specs/values.js';
import type { ChangeKind } from '../../model/change-kinds.js';

export interface SpecsBeforeAndAfter {
  before: CollectionSpecs;
  after: CollectionSpecs;
}

/** What an entry may call an option. Unlike its spec, this keeps no documentation in memory. */
export interface OptionNames {
  /** Dotted. */
  path: string;
  names: string[];
}

/** What can be deprecated before it goes. */
export const REMOVALS: readonly ChangeKind[] = [
  'plugin-removed',
  'redirect-removed',
  'entry-point-removed',
  'option-removed',
  'alias-removed',
  'choice-removed',
];

/** What a change happened to. */
export interface ChangedItem {
  type: string;
  name: string;
  /** Of a role, unless it is the usual one. */
  entryPoint?: string | undefined;
}

/** One difference between two trees of a collection. */
export interface Change extends ChangedItem {
  kind: ChangeKind;
  /** Its old name where that changed, and dotted for a suboption. */
  option?: string;
  /** The option is one of a role's defaults, which have no documentation. */
  isVariable?: boolean;
  /** The action group, by its name in the collection. */
  group?: string;
  /** The collection that galaxy.yml asks for. */
  dependency?: string;
  old: Value;
  new: Value;
  /** Whether it can break a playbook. */
  isBreaking: boolean;
  /** In the later tree, unless the plugin has left no trace there. */
  place: SourceLocation;
  /** The option in each tree. */
  before?: OptionSpec | undefined;
  after?: OptionSpec | undefined;
  /** All options of the plugin, in both trees. */
  allOptions?: OptionNames[];
  /** Whether the earlier tree said that what went was going to. */
  wasDeprecated?: boolean;
  /** Of the plugin, in whichever tree has it; in the earlier one if both do. */
  versionAdded?: string | undefined;
  /** A new option came with a fragment that the plugin did not extend before. */
  isInherited?: boolean;
  /** Of a new plugin, in Ansible markup. */
  description?: string | undefined;
}

export function identifyChange(change: Change): string {
  const { kind, type, name, entryPoint, option, group, dependency } = change;
  return [kind, type, name, entryPoint, option, group, dependency].join('\0');
}

/** The aliases or choices that a change takes away. */
export function listLost({ old, new: now, after }: Pick<Change, 'old' | 'new' | 'after'>): Value[] {
  const type = after?.type === 'list' ? after.elements : after?.type;
  return toList(old).filter((one) => !toList(now).some((other) => isSameValue(one, other, type)));
}

export interface NotCompared extends ChangedItem {
  /** A problem where a file of the later tree cannot be read. */
  place: SourceLocation | Problem;
  reason: string;
}

/** A gate must not pass in silence what it could not read. */
export function listUnreadable({ notCompared }: Comparison): Problem[] {
  return notCompared.map(({ place }) => place).filter(isProblem);
}

export interface Comparison {
  changes: Change[];
  notCompared: NotCompared[];
}

export function joinComparisons(parts: readonly Comparison[]): Comparison {
  return {
    changes: parts.flatMap(({ changes }) => changes),
    notCompared: parts.flatMap(({ notCompared }) => notCompared),
  };
}
