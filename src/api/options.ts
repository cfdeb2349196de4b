// What the library's jobs take and give. These types must not lead to Node's or a bundled
// library's, which a user of the package may not have.
import type { DocumentFormat } from '../generator/formats/format-table.js';
import type { Addition, Section } from '../generator/model.js';
import type { OutputOptions } from '../generator/output-options.js';
import type { Level, Reason } from '../model/levels.js';
import type { Stage } from '../model/stages.js';
import type { GitOptions, ProjectOptions, Refresh } from '../project/options.js';
import type { Selector } from './selector.js';

export interface LintOptions extends ProjectOptions {
  /** Fragments to lint, from `cwd`. The default is the whole project. */
  files?: readonly string[] | undefined;
  /** Mend what has one reading, in place. */
  fix?: boolean | undefined;
  /** With `fix`, the pull request that new entries link to: its number, or the whole link. */
  pr?: number | string | undefined;
}

export interface RefreshOptions {
  /** Both of the others, with removal and with archives. */
  refresh?: boolean | undefined;
  refreshPlugins?: Refresh['plugins'];
  refreshFragments?: Refresh['fragments'];
}

export interface GenerateOptions extends ProjectOptions, OutputOptions, RefreshOptions {
  /** Later releases are left out. */
  version?: string | undefined;
}

export interface ReleaseOptions extends ProjectOptions, RefreshOptions {
  /**
   * A version, or `auto` for the one that the pending changes ask for. The default is the
   * manifest's.
   */
  version?: string | undefined;
  /** Release the next pre-release of this stage. Implies the version `auto`. */
  pre?: Stage | undefined;
  /** YYYY-MM-DD. */
  date: string;
  codename?: string | undefined;
  summary?: string | undefined;
  /** Give an existing version the new date and codename. */
  updateExisting?: boolean | undefined;
  /** Also announce plugins whose `version_added` was skipped since the release before. */
  cumulative?: boolean | undefined;
  /** A .rst or .md file, from the project's root, instead of the configured one. */
  portingGuide?: string | undefined;
  /** Write the version into the manifest, its lock files, `version_files` and siblings' ranges. */
  bump?: boolean | undefined;
  commit?: boolean | undefined;
  /** Implies `commit`. */
  tag?: boolean | undefined;
  dryRun?: boolean | undefined;
}

export interface NotesOptions extends ProjectOptions, Selector {
  /** The default is `md`. */
  format?: DocumentFormat | undefined;
}

/** A documented plugin or role. */
export interface PluginInfo {
  type: string;
  name: string;
  /** A module's folders, joined by dots; null for everything else. */
  namespace: string | null;
  /** As written, in Ansible markup. */
  description: string | null;
  version_added: string | null;
}

/** What is pending, and the version that it asks for. */
export interface Status {
  /** The highest of the history, the ancestor and the release tags. */
  current_version: string | null;
  /** Null, like `bump`, when nothing is pending. */
  next_version: string | null;
  bump: Level | null;
  /** The highest level first. */
  reasons: Reason[];
  summary: string | null;
  sections: (Section & { level: Level })[];
  additions: Addition[];
  /** The file names of the pending fragments. */
  fragments: string[];
  /** Only where releases on another branch have published some of those. */
  published?: { fragments: string[]; versions: string[] };
  /** Only at a root that lists packages. `folder` is from that root. */
  packages?: (Omit<Status, 'packages'> & { name: string; folder: string })[];
}

export interface ImportOptions extends GitOptions {
  /** The project's top folder. */
  cwd?: string | undefined;
  dryRun?: boolean | undefined;
}

export interface InitOptions extends GitOptions {
  /** The project's top folder. */
  cwd?: string | undefined;
  isOtherProject?: boolean | undefined;
  /** Also write the workflows, which use the Action under this `uses:` reference. */
  action?: string | undefined;
}

export interface NewOptions {
  cwd?: string | undefined;
  section: string;
  text: string;
  scope?: string | undefined;
  /** Of the new item, in an `add …` section. */
  name?: string | undefined;
  namespace?: string | undefined;
  /** A number, or a whole link. */
  pr?: number | string | undefined;
  issue?: number | string | undefined;
  /** Where a root lists packages. The default is those that changed. */
  package?: readonly string[] | undefined;
}

export interface CheckOptions extends ProjectOptions {
  /** The branch that the work is to be merged into. */
  base?: string | undefined;
}

export interface VerifyOptions extends ProjectOptions {
  /** The version about to be tagged. The default is the manifest's. */
  version?: string | undefined;
}

export interface LintHistoryOptions {
  cwd?: string | undefined;
  /** The default is the history of the project around `cwd`. */
  path?: string | undefined;
  strict?: boolean | undefined;
  fix?: boolean | undefined;
  /** False for PEP 440. */
  semanticVersioning?: boolean | undefined;
}

export interface CombineOptions extends GitOptions {
  /** What the other paths start from. */
  cwd?: string | undefined;
  /** An `ansible_collections` folder. */
  collections: string;
  /** Files of pins. `to` defaults to what is installed. */
  from: string;
  to?: string | undefined;
  portingGuide?: boolean | undefined;
  format?: DocumentFormat | undefined;
  strict?: boolean | undefined;
}
