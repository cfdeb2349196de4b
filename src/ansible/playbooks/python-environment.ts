import path from 'node:path';
import { salvageFile } from '../../base/problem.js';
import { readSource, readStats } from '../../files/folder.js';
import { realPath } from '../../files/paths.js';
import { CORE_ROUTING_FILE } from './core-routing.js';
import { listSiteFolders } from './find-core.js';

/** What one side of an upgrade has installed. */
export interface PythonEnvironment {
  /** The `ansible` package folder. */
  core: string | undefined;
  /** The `ansible_collections` folders, in the order in which they are searched. */
  collections: string[];
}

const RELEASE_FILE = 'release.py';

/** Not the namespace `ansible` in a folder of collections. */
function isCore(folder: string): boolean {
  return [RELEASE_FILE, CORE_ROUTING_FILE].some((file) => readStats(path.join(folder, file)));
}

/** The version of ansible-core, as its package states it. */
export function readCoreVersion(core: string): string | undefined {
  const text = salvageFile(readSource(path.join(core, RELEASE_FILE)))?.text ?? '';
  return /^__version__\b[^=\n]*= *["']([\w.+!-]+)["']/m.exec(text)?.[1];
}

/**
 * Looks into a Python environment, a folder of site packages or a checkout of ansible-core. Any other
 * folder is taken for one of collections.
 */
export function openEnvironment(folder: string): PythonEnvironment {
  if (isCore(folder)) return { ...openEnvironment(path.dirname(folder)), core: folder };
  const version = /^version(?:_info)? *= *(\d+\.\d+)/m.exec(
    salvageFile(readSource(path.join(folder, 'pyvenv.cfg')))?.text ?? '',
  )?.[1];
  const sites = [
    folder,
    ...listSiteFolders(folder, version && `python${version}`),
    ...['Lib/site-packages', 'lib'].map((name) => path.join(folder, name)),
  ];
  const core = sites.map((site) => path.join(site, 'ansible')).find(isCore);
  const found = sites
    .map((site) => path.join(site, 'ansible_collections'))
    .filter((each) => readStats(each)?.isDirectory());
  // lib64 is often a link to lib.
  const collections = found.filter(
    (each, index) => found.findIndex((other) => realPath(other) === realPath(each)) === index,
  );
  return { core, collections: core || collections.length > 0 ? collections : [folder] };
}
