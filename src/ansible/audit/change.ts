import type { Value } from '../../base/value.js';
import type { OptionSpec, SourceLocation } from '../../collector/specs/spec.js';
import type { ChangeKind } from '../../model/change-kinds.js';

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
  old: Value;
  new: Value;
  /** Whether it can break a playbook. */
  isBreaking: boolean;
  /** In the later tree, unless the plugin has left no trace there. */
  place: SourceLocation;
  /** The option in each tree. */
  before?: OptionSpec | undefined;
  after?: OptionSpec | undefined;
  /** Whether the earlier tree said that what went was going to. */
  wasDeprecated?: boolean;
  /** Of the plugin, in whichever tree has it; in the earlier one if both do. */
  versionAdded?: string | undefined;
  /** A new option came with a fragment that the plugin did not extend before. */
  isInherited?: boolean;
  /** Of a new plugin, in Ansible markup. */
  description?: string | undefined;
}

export function identifyChange({ kind, type, name, entryPoint, option }: Change): string {
  return [kind, type, name, entryPoint, option].join('\0');
}

export interface NotCompared extends ChangedItem {
  place: SourceLocation;
  reason: string;
}

export interface Comparison {
  changes: Change[];
  notCompared: NotCompared[];
}
