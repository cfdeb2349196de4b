import path from 'node:path';
import { salvageFile } from '../../base/problem.js';
import { readSource, readStats } from '../../files/folder.js';
import { realPath } from '../../files/paths.js';
import { CORE_ROUTING_FILE } from './core-routing.js';
import { listEntries } from './list-files.js';

const MAX_SCRIPT_BYTES = 64 * 1024;

function readScript(file: string): string {
  return salvageFile(readSource(file, MAX_SCRIPT_BYTES))?.text ?? '';
}

function listCommands(name: string, searchPath: string): string[] {
  const folders = searchPath.split(path.delimiter).filter((folder) => folder !== '');
  return folders
    .map((folder) => path.resolve(folder, name))
    .filter((file) => readStats(file)?.isFile());
}

/** Where the Python under `prefix` keeps packages. Without a version, the newest comes first. */
export function listSiteFolders(prefix: string, version?: string): string[] {
  return ['local/lib', 'lib', 'lib64'].flatMap((name) => {
    const lib = path.join(prefix, name);
    const pythons = listEntries(lib)
      .map((entry) => entry.name)
      .filter((entry) => /^python[\d.]*t?$/.test(entry))
      .sort((a, b) => b.localeCompare(a, 'en', { numeric: true }));
    const ordered = version ? [version, 'python3', 'python', ...pythons] : pythons;
    return ordered.flatMap((python) =>
      ['site-packages', 'dist-packages'].map((site) => path.join(lib, python, site)),
    );
  });
}

/** pip starts a long or spaced path from a second line, which the shell runs. */
function findInterpreter(script: string, searchPath: string): string | undefined {
  const relaunch = /^'''exec' (?:"([^"\n]+)"|'([^'\n]+)'|(\S+))/m.exec(script);
  if (relaunch) return relaunch[1] ?? relaunch[2] ?? relaunch[3];
  const named = /^#! *\S+\/env +(?:-S +)?(python\S*)/.exec(script)?.[1];
  if (named) return listCommands(named, searchPath)[0];
  return /^#! *"?(\/.*\/python[\d.]*)(?:["\s]|$)/.exec(script)?.[1];
}

/** The command behind a pyenv shim: that of the only version which has one, or of the global one. */
function followShim(shim: string): string | undefined {
  const root = path.dirname(path.dirname(shim));
  const locate = (version: string): string => path.join(root, 'versions', version, 'bin/ansible');
  const installed = listEntries(path.join(root, 'versions'))
    .map(({ name }) => locate(name))
    .filter((command) => readStats(command));
  if (installed.length === 1) return installed[0];
  const chosen = readScript(path.join(root, 'version')).split(/\s+/).map(locate);
  return chosen.find((command) => installed.includes(command));
}

function findCoreAmong(sites: string[]): string | undefined {
  return sites
    .map((site) => path.join(site, 'ansible'))
    .find((folder) => readStats(path.join(folder, CORE_ROUTING_FILE)));
}

/** pip puts the command in `Scripts`. After `--user`, the packages lie right beside that. */
function listWindowsSites(searchPath: string): string[] {
  const [command] = listCommands('ansible.exe', searchPath.replaceAll('"', ''));
  if (!command) return [];
  return ['Lib/site-packages', 'site-packages'].map((site) =>
    path.resolve(realPath(command), '../..', site),
  );
}

/** The `ansible` package folder behind the `ansible` command on a PATH. Nothing is run. */
export function findCoreFolder(
  searchPath: string,
  platform = process.platform,
): string | undefined {
  if (platform === 'win32') return findCoreAmong(listWindowsSites(searchPath));
  const [found] = listCommands('ansible', searchPath);
  const isShim = found && path.basename(path.dirname(found)) === 'shims';
  const link = isShim ? followShim(found) : found;
  if (!link) return undefined;
  const command = realPath(link);
  const interpreter = findInterpreter(readScript(command), searchPath);
  const version = interpreter && /python\d\.\d+t?$/.exec(realPath(interpreter))?.[0];
  const prefix = path.resolve(command, '../..');
  // A virtual environment's Python is a link to the system's, so that link is not followed.
  const prefixes = [prefix, path.join(prefix, 'libexec')];
  if (interpreter) prefixes.push(path.resolve(interpreter, '../..'));
  const isDebians = prefix === '/usr';
  const sites = prefixes.flatMap((each) => listSiteFolders(each, version));
  return findCoreAmong([
    ...(isDebians ? ['/usr/lib/python3/dist-packages'] : []),
    ...sites,
    `${prefix}/lib`,
  ]);
}
