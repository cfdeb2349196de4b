import path from 'node:path';
import { orFail } from '../../../base/failure.js';
import { LIMITS } from '../../../base/limits.js';
import { applyEdits, type Edit, type Range } from '../../../base/problem.js';
import type { SourceFile } from '../../../base/source.js';
import { edited, type FileChange } from '../../../files/change.js';
import { realPath } from '../../../files/paths.js';
import type { Tree } from '../../../files/tree.js';
import type { Replacement } from '../../../model/manifest.js';

export function replaceText(file: SourceFile, at: Range | undefined, text: string): Replacement[] {
  return at ? [{ file, start: at.start, end: at.end, text }] : [];
}

export function readLockFile(tree: Tree, name: string): SourceFile | undefined {
  return orFail(tree.read(path.join(tree.root, name), LIMITS.renderedBytes), 'the lock file');
}

/** One change for each file, in the order of their last replacements. */
export function combineReplacements(replacements: readonly Replacement[]): FileChange[] {
  const drafts = new Map<string, { file: SourceFile; edits: Map<number, Edit> }>();
  for (const { file, ...edit } of replacements) {
    const real = realPath(file.path);
    const draft = drafts.get(real) ?? { file, edits: new Map<number, Edit>() };
    draft.edits.set(edit.start, edit);
    drafts.delete(real);
    drafts.set(real, draft);
  }
  return Array.from(drafts.values(), ({ file, edits }) =>
    edited(file, applyEdits(file.text, [...edits.values()])),
  );
}
