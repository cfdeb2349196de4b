import type { Retirement } from '../model/retirement.js';

// The document model. It is what templates receive and what `--format json` prints, so its names
// are a promise.

export interface Entry {
  /** RST. */
  text: string;
  /** The release that brought it; null while it is pending. */
  version: string | null;
  /** In a range, the final release that took in the pre-release `version`. */
  final_version?: string | undefined;
  /** In a range: a deprecation that has taken effect, or a known issue of a skipped release. */
  superseded?: boolean | undefined;
}

export interface Section {
  name: string;
  title: string;
  entries: Entry[];
}

/** A new module, plugin, role or playbook. */
export interface Addition {
  type: string;
  name: string;
  /**
   * The name as the documents show it, with the collection and folders where the config asks for
   * them.
   */
  full_name: string;
  namespace: string | null;
  /** RST. */
  description: string | null;
  version: string | null;
  final_version?: string | undefined;
}

export interface ReleaseHead {
  /** Null for pending changes. */
  version: string | null;
  release_date: string | null;
  codename: string | null;
  /** RST. */
  summary: string | null;
}

/** What one release brought, or several merged. The head is the newest one's. */
export interface ReleaseNotes extends ReleaseHead {
  /** Every release that these notes hold, newest first. */
  releases: ReleaseHead[];
  sections: Section[];
  additions: Addition[];
}

/**
 * The entries of a section that concern one module, plugin or collection; `subject` is null for the
 * rest.
 */
export interface Group {
  subject: string | null;
  entries: Entry[];
}

export interface GroupedSection {
  name: string;
  title: string;
  groups: Group[];
}

/** One thing that the reader must do, and the subjects that it concerns. */
export interface Task {
  section: string;
  count: number;
  subjects: string[];
  /** The same without the superseded entries. */
  open: { count: number; subjects: string[] };
}

/** A version, or a requirement on one, before and after an upgrade. */
export interface VersionChange {
  from: string | null;
  to: string | null;
}

export interface PortingStep {
  version: string | null;
  tasks: Task[];
  sections: GroupedSection[];
}

export interface CollectionChange {
  name: string;
  from: string | null;
  to: string | null;
  change: 'added' | 'removed' | 'upgraded' | 'downgraded' | 'unchanged' | 'unknown';
  additions: Addition[];
  /** Null unless it is known to be raised. */
  requires_ansible: VersionChange | null;
}

/** A part of the history that the document should hold and does not. */
export interface Gap {
  collection: string | null;
  /** The versions after `from`, up to `to`, are missing. */
  from: string | null;
  to: string | null;
  message: string;
}

/** A doubt about a document that lacks nothing. */
export interface Notice {
  collection: string | null;
  message: string;
}

interface DocumentBase {
  schema_version: 1;
  title: string;
}

/** Which releases a document covers: those after `from`, up to `to`. */
export interface Coverage {
  from: string | null;
  to: string | null;
  unreleased: boolean;
  /** Whether several releases are merged, so that each entry shows its version. */
  merged: boolean;
  gaps: Gap[];
  notices: Notice[];
}

export interface ChangelogDocument extends DocumentBase {
  kind: 'changelog';
  /** Null when the config does not mention it. */
  ancestor: string | null;
  releases: ReleaseNotes[];
}

export interface NotesDocument extends DocumentBase, Coverage {
  kind: 'notes';
  release: ReleaseNotes;
  tasks: Task[];
}

export interface PortingGuideDocument extends DocumentBase, Coverage {
  kind: 'porting-guide';
  /**
   * One step for a selection; one per release, newest first, in the guide that a release writes.
   */
  steps: PortingStep[];
  retirements: Retirement[];
  /** Null unless it is known to be raised. */
  requires_ansible: VersionChange | null;
}

export interface CombinedDocument extends DocumentBase {
  kind: 'combined';
  porting_guide: boolean;
  collections: CollectionChange[];
  tasks: Task[];
  sections: GroupedSection[];
  gaps: Gap[];
  notices: Notice[];
  /** The version of ansible-core. Null unless the pins change it. */
  core: VersionChange | null;
  retirements: (Retirement & { collection: string })[];
}
