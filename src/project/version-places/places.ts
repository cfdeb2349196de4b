import path from 'node:path';
import { LIMITS } from '../../base/limits.js';
import { groupBy } from '../../base/order.js';
import { type Range, salvageFile } from '../../base/problem.js';
import type { SourceFile } from '../../base/source.js';
import type { FileChange } from '../../files/change.js';
import { findUpward } from '../../files/folder.js';
import { CONFIG_PATH } from '../config/config-file.js';
import type { LoadedProject } from '../loaded-project.js';
import { listMentions, makeOwnVersionTest, type OwnVersionTest, readMention } from './mentions.js';
import type { MovedLine } from './moved-lines.js';

/** Where a line that a release changed stands today. */
export interface VersionPlace extends Range {
  file: SourceFile;
  moved: MovedLine;
  /** The version that it holds. */
  version: string;
}

/** A folder with a config of its own is another project. */
export function readOwnFile({ project }: LoadedProject, relative: string): SourceFile | undefined {
  const { root, tree } = project;
  const file = path.join(root, relative);
  const owner = findUpward(path.dirname(file), [CONFIG_PATH]) ?? root;
  const isOwn = owner.length <= root.length && !relative.includes('\0');
  return isOwn ? salvageFile(tree.read(file, LIMITS.fileBytes)) : undefined;
}

function locateMoves(
  loaded: LoadedProject,
  file: SourceFile,
  moves: MovedLine[],
  mayBeOwn: OwnVersionTest,
): VersionPlace[] {
  const { versions } = loaded.config;
  const whole = listMentions(file.text).flatMap((mention) =>
    moves.flatMap((moved): VersionPlace[] => {
      if (moved.form !== 'whole' || moved.text !== mention.lead) return [];
      const version = readMention(versions, mention, moved.version);
      if (version === undefined) return [];
      // After a release, a project may have gone on to a development version.
      const order = versions.compare(version, moved.version);
      const isCurrent =
        order === 0 ||
        (order > 0 && (versions.parts(version).isEarly || /dev/i.test(mention.text))) ||
        (order > 0 && loaded.history.pairs.has(version)) ||
        mention.text === loaded.manifest?.version;
      return isCurrent && mayBeOwn(file, mention)
        ? [{ file, start: mention.start, end: mention.end, moved, version }]
        : [];
    }),
  );
  const split = moves.flatMap((moved): VersionPlace[] => {
    const start = moved.form === 'whole' ? -1 : file.text.indexOf(moved.text);
    const end = start + moved.text.length;
    const isThere = start >= 0 && !/\d/.test(file.text.charAt(end));
    return isThere ? [{ file, start, end, moved, version: moved.version }] : [];
  });
  return [...new Map([...whole, ...split].map((place) => [place.start, place])).values()];
}

/** In the project's files, as they are once `changes` are made. */
export function locateMovedLines(
  loaded: LoadedProject,
  moves: readonly MovedLine[],
  changes: readonly FileChange[] = [],
): VersionPlace[] {
  const mayBeOwn = makeOwnVersionTest(loaded);
  return Array.from(groupBy(moves, ({ file }) => file)).flatMap(([name, own]) => {
    const present = readOwnFile(loaded, name);
    const file = changes.find((change) => change.path === present?.path)?.after ?? present;
    return file ? locateMoves(loaded, file, own, mayBeOwn) : [];
  });
}
