import type { Range } from '../../base/problem.js';
import type { SourceFile } from '../../base/source.js';
import type { Value } from '../../base/value.js';
import type { Deprecation } from '../documentation.js';

// What a plugin's documentation promises to a playbook.

export interface SourceLocation {
  file: SourceFile;
  range: Range;
}

export type OptionSpecs = Map<string, OptionSpec>;

/** ansible.cfg, or the variables of an inventory or a playbook. */
export type SourceKind = 'config' | 'variables';

export interface OptionSpec {
  name: string;
  aliases: string[];
  type: string | undefined;
  elements: string | undefined;
  isRequired: boolean;
  /** Null when none is stated. */
  default: Value;
  choices: Value[] | undefined;
  versionAdded: string | undefined;
  deprecated: Deprecation | undefined;
  /** Of its environment variables, INI keys and variables, by their names. */
  deprecatedSources: { name: string; deprecated: Deprecation; locate: () => SourceLocation }[];
  /** The names that set it. Those of ansible.cfg are spelt `section.key`. */
  listSources: (kind: SourceKind) => { key: string; deprecated: Deprecation | undefined }[];
  /** In Ansible markup. Empty where the option only adjusts one that is defined elsewhere. */
  readDescription: () => string;
  /** The documentation fragment that defines it. */
  fragment: string | undefined;
  options: OptionSpecs;
  /** The place of one of its keys, else of its name. */
  locate: (key?: string) => SourceLocation;
}

/** The entry point of every plugin, and the usual one of a role. */
export const MAIN = 'main';

export interface PluginSpec {
  entryPoints: Map<string, OptionSpecs>;
  description: string | undefined;
  versionAdded: string | undefined;
  deprecated: Deprecation | undefined;
  /** What must be installed, in words. Those of its fragments too. */
  requirements: string[];
  /** The documentation fragments that it extends. */
  fragments: string[];
  /**
   * Those that cannot be read, by name. The value is the text of the
   * file, or empty where another collection has that.
   */
  unreadFragments: Map<string, string>;
  /** The place of one of its keys, else of the documentation. */
  locate: (key?: string) => SourceLocation;
}
