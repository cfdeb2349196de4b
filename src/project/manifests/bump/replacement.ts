import path from 'node:path';
import { orFail } from '../../../base/failure.js';
import { LIMITS } from '../../../base/limits.js';
import { groupBy } from '../../../base/order.js';
import { applyEdits, type Edit, type Range } from '../../../base/problem.js';
import type { SourceFile } from '../../../base/source.js';
import { edited, type FileChange } from '../../../files/change.js';
import { realPath } from '../../../files/paths.js';
import type { Tree } from '../../../files/tree.js';
import type { Replacement } from '../../../model/bump.js';
import type { YamlScalar } from '../../../yaml/node.js';

export function replaceText(file: SourceFile, at: Range | undefined, text: string): Replacement[] {
  return at ? [{ file, start: at.start, end: at.end, text }] : [];
}

export function readLockFile(tree: Tree, name: string): SourceFile | undefined {
  return orFail(tree.read(path.join(tree.root, name), LIMITS.renderedBytes), 'the lock file');
}

/** Keeps a scalar's quotes, and adds some where YAML needs them. */
export function writeYamlRange(file: SourceFile, node: YamlScalar, range: string): Replacement[] {
  const old = file.text.slice(node.start, node.end);
  const quote = /^["']/.exec(old)?.[0] ?? (/^[>*]/.test(range) ? "'" : '');
  return replaceText(file, node, node.text === range ? old : quote + range + quote);
}

/** The files that bumps change, as they stand after the releases that are planned so far. */
export class BumpedFiles {
  private readonly drafts = new Map<
    string,
    { original: SourceFile; edits: Map<number, Edit>; now: SourceFile }
  >();

  /** One change for each file, in the order of their last replacements. */
  add(replacements: readonly Replacement[]): FileChange[] {
    const byFile = groupBy(replacements.toReversed(), ({ file }) => realPath(file.path));
    return [...byFile].reverse().flatMap(([real, own]) => {
      const file = own[0]?.file;
      if (!file) return [];
      const { original, edits, now } = this.drafts.get(real) ?? {
        original: file,
        edits: new Map<number, Edit>(),
        now: file,
      };
      for (const { start, end, text } of own.reverse()) edits.set(start, { start, end, text });
      const text = applyEdits(original.text, [...edits.values()]);
      this.drafts.set(real, { original, edits, now: { ...now, text } });
      return edited(now, text);
    });
  }
}

/** Changes nothing, and takes into the commit a file that a run which was cut short has changed. */
export function listForCommit(file: SourceFile): Replacement {
  return { file, start: 0, end: 0, text: '' };
}
