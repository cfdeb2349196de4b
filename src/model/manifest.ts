import { type Edit, FILE_START, type Range } from '../base/problem.js';
import type { SourceFile } from '../base/source.js';
import type { YamlNode, YamlScalar } from '../yaml/node.js';

/** What a manifest says. */
export interface ManifestFields {
  version?: string | undefined;
  /** The version's own characters, inside any quotes. */
  versionRange?: Range | undefined;
  /** The project has a version, which only its build tool can work out. */
  hidesVersion?: boolean | undefined;
  /** The file may only be there for a tool, in a project of another language. */
  isIncidental?: boolean | undefined;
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

/** A step from one version of a project to another. */
export interface ManifestBump {
  /** The project's root. */
  root: string;
  version: string;
  /** What the project's files may say now, the likeliest first. */
  earlier: string[];
}

/** A piece of a file, and its new text. That may be the old one, after a run that was cut short. */
export interface Replacement extends Edit {
  file: SourceFile;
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
  /** What must change with the version: lock files, and the ranges of siblings. */
  followBump?(bump: ManifestBump, manifest: Manifest): Replacement[];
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
