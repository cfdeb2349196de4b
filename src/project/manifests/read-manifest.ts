import path from 'node:path';
import { FraglogError, orFail } from '../../base/failure.js';
import { makeProblem, type Range } from '../../base/problem.js';
import type { SourceFile } from '../../base/source.js';
import type { Tree } from '../../files/tree.js';
import type { Manifest, ManifestKind } from '../../model/manifest.js';
import { mergeConflict } from '../../yaml/read/hazards.js';
import { manifestRule } from '../project-rules.js';

export function manifestFailure(file: SourceFile, at: Range, message: string): FraglogError {
  return new FraglogError('cannot use the manifest', [
    makeProblem(manifestRule, file, at, message),
  ]);
}

/** The project's own manifest, with or without a version. An incidental one is the last resort. */
export function readManifest(tree: Tree, kinds: readonly ManifestKind[]): Manifest | undefined {
  const incidental: Manifest[] = [];
  for (const kind of kinds) {
    const file = orFail(tree.read(path.join(tree.root, kind.file)), 'the manifest');
    if (!file) continue;
    orFail(mergeConflict(file, manifestRule), 'the manifest');
    const manifest = { ...kind.parse(file), kind, file };
    if (!manifest.isIncidental) return kind.inherit?.(manifest) ?? manifest;
    incidental.push(manifest);
  }
  return incidental.find(({ version }) => version !== undefined) ?? incidental[0];
}
