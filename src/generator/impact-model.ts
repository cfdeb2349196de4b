import type { CollectionChange, Entry, Gap, Notice, VersionChange } from './model.js';

// The document of `impact`. Like the rest of the model, its names are a promise.

/** The most pressing first. */
export const FINDING_LEVELS = ['breaks', 'deprecated', 'changed'] as const;
export type FindingLevel = (typeof FINDING_LEVELS)[number];

export interface PluginUse {
  /** A plugin type, `role`, `playbook`, `module_utils` or `action_group`; in a finding also `setting`. */
  type: string;
  /** The first full name that the spelling leads to, past ansible-core's mere redirects. */
  plugin: string;
  /** From the working folder. */
  file: string;
  line: number;
}

export interface ImpactFinding extends PluginUse {
  level: FindingLevel;
  /** Plain text. */
  message: string;
  /** How much had to be assumed: 0 where the files show it. */
  doubts: number;
}

export interface ImpactEntry extends Pick<Entry, 'text' | 'version'> {
  collection: string;
  /** Its part of the porting guide. */
  section: string;
  /** What is in use, and lies within its scope. */
  plugins: string[];
}

export interface ImpactDocument {
  schema_version: 1;
  kind: 'impact';
  title: string;
  collections: (Omit<CollectionChange, 'additions'> & { in_use: boolean })[];
  /** The versions of ansible-core, where they are known, and whether both were at hand. */
  core: VersionChange & { compared: boolean };
  uses: PluginUse[];
  findings: ImpactFinding[];
  /** The porting entries whose scope covers something in use. */
  entries: ImpactEntry[];
  /** Those whose reach cannot be told. */
  uncertain_entries: ImpactEntry[];
  /** How many, of the collections in use, concern only what is not in use. */
  left_out: number;
  /** Files that cannot be read, and names that are computed. */
  unread: { file: string; line: number; message: string }[];
  gaps: Gap[];
  notices: Notice[];
}

/** A collection's `requires_ansible`, and the version of ansible-core that falls outside it. */
export interface UnmetRequirement {
  name: string;
  requirement: string;
  core: string;
}

/** What the summary stresses, of that which the document has among its notices. */
export interface ImpactFacts {
  /** No file was searched. */
  isEmpty: boolean;
  unmet: UnmetRequirement[];
}
