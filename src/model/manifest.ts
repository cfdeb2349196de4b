import { FILE_START, type Range } from '../base/problem.js';
import type { SourceFile } from '../base/source.js';
import type { YamlNode, YamlScalar } from '../yaml/node.js';
import type { LockUpdate, ManifestBump, Requirement } from './bump.js';

/** What a manifest says. */
export interface ManifestFields {
  version?: string | undefined;
  /** The version's own characters, inside any quotes. */
  versionRange?: Range | undefined;
  /** The project has a version, which only its build tool can work out. */
  hidesVersion?: boolean | undefined;
  /** The file may only be there for a tool, in a project of another language. */
  isIncidental?: boolean | undefined;
  /** It only lists a workspace's members, and is no package itself. */
  isVirtual?: boolean | undefined;
  namespace?: string | undefined;
  name?: string | undefined;
  repository?: string | undefined;
  codename?: string | undefined;
  /** Overrides the setting of that name. */
  flatmap?: boolean | undefined;
  /** Patterns of the files that a build leaves out. */
  buildIgnore?: YamlScalar[];
  /**
   * The directives that choose a build's files, and the setting that turns the default ones off, if
   * it does.
   */
  buildManifest?: { directives: YamlScalar[]; omitsDefaults: YamlNode | undefined };
}

export interface ManifestKind {
  /** From the project's root. */
  file: string;
  /** Its ecosystem writes versions by PEP 440. */
  usesPep440?: boolean;
  /** Its ecosystem states versions in tags alone. */
  isVersionedByTags?: boolean;
  parse(file: SourceFile): ManifestFields;
  /** Adds what the manifest leaves to another file. The result's file is the one with the version. */
  inherit?(manifest: Manifest): Manifest;
  /** The version as its ecosystem must have it, where that differs. */
  spellVersion?(version: string): string;
  /** The ranges with which siblings ask for the project in `root`. `scope` shares what is read. */
  findRequirements?(root: string, name: string | undefined, scope: object): Requirement[];
  /** What its lock files need after a bump. */
  followBump?(bump: ManifestBump): LockUpdate;
  /** The tags that its ecosystem demands. `prefix` leads from the repository's top to the project. */
  makeTagTemplate?(prefix: string): string;
}

/** The file in which a project states its version. */
export interface Manifest extends ManifestFields {
  kind: ManifestKind;
  file: SourceFile;
}

export function placeOfVersion(manifest: Manifest): Range {
  return manifest.versionRange ?? FILE_START;
}
