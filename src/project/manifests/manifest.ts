import path from 'node:path';
import { FraglogError, orFail } from '../../base/failure.js';
import { errorAt, FILE_START, type Range } from '../../base/problem.js';
import type { Folder } from '../../files/folder.js';
import type { SourceFile } from '../../base/source.js';
import { mergeConflict } from '../../yaml/read/hazards.js';
import type { YamlScalar } from '../../yaml/node.js';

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
  /** Set when galaxy.yml has a `type`. */
  flatmap?: boolean | undefined;
  buildIgnore?: YamlScalar[];
}

export interface ManifestKind {
  /** From the project's root. */
  file: string;
  /** Its ecosystem writes versions by PEP 440. */
  usesPep440?: boolean;
  parse(file: SourceFile): ManifestFields;
}

/** The file in which a project states its version. */
export interface Manifest extends ManifestFields {
  kind: ManifestKind;
  file: SourceFile;
}

export function manifestFailure(file: SourceFile, at: Range, message: string): FraglogError {
  return new FraglogError('cannot use the manifest', [errorAt(file, at, 'manifest', message)]);
}

/** The project's own manifest, whether or not it states a version. An incidental one serves where there is no other. */
export function readManifest(folder: Folder, kinds: readonly ManifestKind[]): Manifest | undefined {
  const incidental: Manifest[] = [];
  for (const kind of kinds) {
    const file = orFail(folder.read(path.join(folder.root, kind.file)), 'the manifest');
    if (!file) continue;
    orFail(mergeConflict(file, 'manifest'), 'the manifest');
    const manifest = { ...kind.parse(file), kind, file };
    if (!manifest.isIncidental) return manifest;
    incidental.push(manifest);
  }
  return incidental.find(({ version }) => version !== undefined) ?? incidental[0];
}

export function placeOfVersion(manifest: Manifest): Range {
  return manifest.versionRange ?? FILE_START;
}
