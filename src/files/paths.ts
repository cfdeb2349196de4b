import fs from 'node:fs';
import path from 'node:path';

const MAX_LINK_HOPS = 40;

function linkTarget(file: string): string | undefined {
  try {
    return fs.readlinkSync(file);
  } catch {
    return undefined;
  }
}

/**
 * Where a write to `target` would land: links are followed, dangling ones too, and the missing rest
 * is kept.
 */
export function realPath(target: string, hops = 0): string {
  try {
    return fs.realpathSync.native(target);
  } catch {
    const parent = path.dirname(target);
    if (parent === target) return target;
    const folder = realPath(parent, hops);
    const link = hops < MAX_LINK_HOPS ? linkTarget(target) : undefined;
    if (link === undefined) return path.join(folder, path.basename(target));
    return realPath(path.resolve(folder, link), hops + 1);
  }
}

export function isStandardOutput(name: string): boolean {
  return ['-', '/dev/stdout', '/dev/fd/1', '/proc/self/fd/1'].includes(name);
}

export function isWithin(folder: string, target: string): boolean {
  const relative = path.relative(folder, target);
  return relative !== '..' && !relative.startsWith(`..${path.sep}`) && !path.isAbsolute(relative);
}

/** With forward slashes on every system, as git, globs and reports want it. */
export function relativePath(from: string, target: string): string {
  return path.relative(from, target).replaceAll(path.sep, '/');
}
