import path from 'node:path';
import { FILE_START } from '../../base/problem.js';
import { readStats } from '../../files/folder.js';
import { classifyFile } from './file-kinds.js';
import { type Reference, VARIABLE_FOLDERS } from './file-scan.js';
import type { SearchedPath } from './list-files.js';

function findKind(link: SearchedPath): Reference['kind'] | undefined {
  if (VARIABLE_FOLDERS.includes(path.basename(link.path))) return 'variables folder';
  const { format, place } = classifyFile(link) ?? {};
  if (format === 'template') return 'template';
  if (format !== 'yaml') return undefined;
  if (place === 'variables') return 'variables file';
  return place === 'tasks' ? 'task file' : undefined;
}

/** A symbolic link stands for a reference where its place shows that a run reads it. */
export function referToLink(link: SearchedPath): Reference | undefined {
  const kind = findKind(link);
  return kind && readStats(link.path) && { kind, name: link.path, at: FILE_START };
}
