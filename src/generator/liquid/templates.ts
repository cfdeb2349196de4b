import path from 'node:path';
import changelog from '../../../templates/changelog.liquid?raw';
import combined from '../../../templates/combined.liquid?raw';
import impactCauses from '../../../templates/impact-causes.liquid?raw';
import impact from '../../../templates/impact.liquid?raw';
import notes from '../../../templates/notes.liquid?raw';
import page from '../../../templates/page.liquid?raw';
import portingGuide from '../../../templates/porting-guide.liquid?raw';
import releaseList from '../../../templates/release-list.liquid?raw';
import release from '../../../templates/release.liquid?raw';
import superseded from '../../../templates/superseded.liquid?raw';
import tasks from '../../../templates/tasks.liquid?raw';
import { orFail } from '../../base/failure.js';
import { LIMITS } from '../../base/limits.js';
import type { SourceFile } from '../../base/source.js';
import type { Tree } from '../../files/tree.js';

export const BUILT_IN_TEMPLATES = new Map(
  Object.entries({
    changelog,
    combined,
    impact,
    'impact-causes': impactCauses,
    notes,
    page,
    'porting-guide': portingGuide,
    release,
    'release-list': releaseList,
    superseded,
    tasks,
  }).map(([name, text]) => [`${name}.liquid`, text]),
);

/**
 * A project's own templates by file name. They and the built-in ones are all that a template can
 * include.
 */
export type OwnTemplates = Map<string, SourceFile>;

export function readOwnTemplates(project: Tree): OwnTemplates {
  const folder = path.join(project.root, 'changelogs', 'templates');
  const own: OwnTemplates = new Map();
  for (const { name } of project.list(folder)) {
    if (!name.endsWith('.liquid')) continue;
    const file = orFail(project.read(path.join(folder, name), LIMITS.fragmentBytes), 'a template');
    if (file) own.set(name, { ...file, text: file.text.replace(/\r\n?/g, '\n') });
  }
  return own;
}
