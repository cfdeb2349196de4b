import path from 'node:path';
import { installedNames, requireCollectionsFolder } from '../../ansible/distribution/installed.js';
import { readMember } from '../../ansible/distribution/members.js';
import { readPins } from '../../ansible/distribution/pins.js';
import type { CombineOptions } from '../../api/options.js';
import { FraglogError } from '../../base/failure.js';
import { byCodePoint } from '../../base/order.js';
import type { Problem } from '../../base/problem.js';
import { mapWithProgress } from '../../base/progress.js';
import { Folder } from '../../files/folder.js';
import { combinedDocument } from '../../generator/combined.js';
import { readOwnTemplates } from '../../generator/liquid/templates.js';
import type { CombinedDocument } from '../../generator/model.js';
import { writeDocument } from '../../generator/write-document.js';
import { Grader } from '../../validator/grade.js';
import type { RenderedDocument } from './rendered-document.js';

/**
 * One document for many collections. Templates come from `changelogs/templates` in the working
 * folder.
 */
export function combineCollections(options: CombineOptions): RenderedDocument<CombinedDocument> {
  const { cwd = '.' } = options;
  const folder = requireCollectionsFolder(cwd, options.collections);
  const before = readPins(path.resolve(cwd, options.from));
  const after =
    options.to === undefined
      ? { pins: new Map(installedNames(folder).map((name) => [name, undefined])), core: undefined }
      : readPins(path.resolve(cwd, options.to));
  if (options.to === undefined && after.pins.size === 0) {
    throw new FraglogError(
      `no collection is installed in ${options.collections}; name the ansible_collections folder itself, which in a Python environment is in site-packages`,
    );
  }
  const problems: Problem[] = [];
  const names = [...new Set([...before.pins.keys(), ...after.pins.keys()])].sort(byCodePoint);
  const portingGuide = options.portingGuide ?? false;
  const context = { folder, readsSource: portingGuide, warnings: problems, gitEnv: options.gitEnv };
  const members = mapWithProgress('Reading collections', names, (name) =>
    readMember(context, name, before.pins, after.pins),
  );
  const isCoreChanged = after.core !== undefined && after.core !== before.core;
  const core = isCoreChanged ? { from: before.core ?? null, to: after.core ?? null } : null;
  const document = combinedDocument(members, portingGuide, core);
  const own = readOwnTemplates(new Folder(path.resolve(cwd)));
  const warnings = new Grader(undefined, options).pass(problems, [
    ...document.gaps,
    ...document.notices,
  ]);
  return { document, text: writeDocument(document, options.format ?? 'md', own), warnings };
}
