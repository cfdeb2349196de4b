import type { Problem } from '../base/problem.js';
import type { SourceFile } from '../base/source.js';
import { listed } from '../base/text.js';
import type { FileChange } from '../files/change.js';
import type { Tree } from '../files/tree.js';
import { toSectionName } from '../model/section-meanings.js';
import type { VersionFile } from '../project/manifests/python-version.js';
import type { GitOptions } from '../project/options.js';
import { refuseImport } from '../starter/not-imported.js';
import type { StarterSection } from '../starter/plain-config.js';

/** A type of fragment, as the other tool has it. */
export interface Kind extends StarterSection {
  /** Its text never reached the changelog. */
  isHidden?: boolean;
}

/** One changelog that the other tool keeps. */
export interface OldProject {
  root: string;
  /** From that root. */
  changelog: string;
  /** The name of the changelog's format. */
  format: string;
  markup: 'md' | 'rst' | 'sphinx';
  kinds: Kind[];
  /** As `release_heading` would have it. */
  heading?: string | undefined;
  /** Words of the line below which releases go. */
  marker?: string | undefined;
  issueUrl?: string | undefined;
  /** As `issue_format` would have it. */
  issueFormat?: string | undefined;
  versionFiles?: VersionFile[];
  /** The version that the heading of the pending part names. */
  planned?: { version: string; file: SourceFile; start: number } | undefined;
  /** The tool takes the manifest's version for the last release, with a tag or without. */
  stepsFromManifest?: boolean;
  /** Settings for the look of a release that are lost, unless the changelog shows that look. */
  lookNotes?: Problem[];
}

export interface OldEntry {
  project: OldProject;
  kind: Kind | 'summary';
  text: string;
  /** Where its markup is not the project's. */
  markup?: OldProject['markup'];
  file: SourceFile;
  /** Where its first line is in that file. */
  start: number;
}

/** What is converted as a whole or not at all. */
export interface OldFragment {
  /** The new file's name, without its extension. */
  stem: string;
  entries: OldEntry[];
  /** The files that go once the entries are written. */
  files: SourceFile[];
  /** YAML comments, which the new file keeps. */
  comments?: string[];
}

/** Something of the other tool that fraglog does not need, and does not remove. */
export interface Leftover {
  file: string;
  what: string;
}

/** All that was read of one tool. */
export interface OldToolData {
  projects: OldProject[];
  fragments: OldFragment[];
  /** What could not be read, and settings that have no counterpart. */
  problems: Problem[];
  leftovers: Leftover[];
  /** Groups of packages that share one version, as globs of their names. */
  sharedVersions?: string[][];
  /** Where fragments are parts of a file: the edit that takes the converted ones out. */
  cutOut?: (
    converted: ReadonlySet<OldFragment>,
  ) => { change: FileChange; problems: Problem[] } | undefined;
}

/** Reads another tool's files. It runs nothing, and writes nothing. */
export interface Importer {
  name: string;
  /** Undefined where the project does not use the tool. */
  read(tree: Tree, git: GitOptions): OldToolData | undefined;
}

/** For a reader that gives up on a file: what it returns records why. */
export function makeRefusal(
  { problems }: OldToolData,
  file: SourceFile,
): (start: number, cause: string) => undefined {
  return (start, cause) => void problems.push(refuseImport(file, start, cause));
}

export function startFindings(...projects: OldProject[]): OldToolData {
  return { projects, fragments: [], problems: [], leftovers: [] };
}

export function explainUnknownKind(name: string, kinds: readonly Kind[]): string {
  const names = listed(
    kinds.map((kind) => kind.name),
    12,
  );
  return `"${name}" is not one of the types ${names}; change it to one of them, and import again`;
}

/** The kind of entries that stand under no heading. */
export function makeUntitledKind(): Kind {
  return { name: 'changes', title: '', level: 'patch' };
}

/** The project's kind for a heading, which is added if it is new. */
export function requireKind(project: OldProject, title: string): Kind {
  const name = toSectionName(title) || title;
  const known = project.kinds.find((kind) => (toSectionName(kind.title) || kind.title) === name);
  if (known) return known;
  const kind = title === '' ? makeUntitledKind() : { name, title };
  while (project.kinds.some((other) => other.name === kind.name)) kind.name += '_2';
  project.kinds = title === '' ? [kind, ...project.kinds] : [...project.kinds, kind];
  return kind;
}
