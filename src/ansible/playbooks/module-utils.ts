import { LIMITS } from '../../base/limits.js';
import { FILE_START } from '../../base/problem.js';
import { type Import, readImports } from '../../collector/python/imports.js';
import { isCoreName } from './core-names.js';
import { dropCorePrefix, nameModuleUtil } from './core-routing.js';
import type { FileScan } from './file-scan.js';
import { type ResolvedName, resolveName, type Scope } from './resolve-name.js';

const TYPE = 'module_utils';

function resolvePath(scope: Scope, pythonPath: string): ResolvedName | undefined {
  const fullName = nameModuleUtil(pythonPath);
  if (fullName === pythonPath) return undefined;
  const name = dropCorePrefix(fullName);
  if (name === fullName) return { plugin: name, isGuess: false };
  const parts = name.split('.');
  if (!scope.names.core && isCoreName(TYPE, parts[0] ?? '')) return undefined;
  // What lies in a package that moved has moved with it.
  for (let length = Math.min(parts.length, LIMITS.nesting); length > 0; length -= 1) {
    const outer = parts.slice(0, length).join('.');
    if (scope.isShadowed(TYPE, outer)) return undefined;
    const found = resolveName(scope, TYPE, `ansible.builtin.${outer}`);
    if (found) return { ...found, plugin: [found.plugin, ...parts.slice(length)].join('.') };
  }
  return undefined;
}

/** In `from a import b`, `b` is a module if a collection knows it, or if `a` leads nowhere. */
function resolveImport(
  scope: Scope,
  found: Import,
): (ResolvedName & { spelling: string }) | undefined {
  const outer = resolvePath(scope, found.module);
  const spelling = `${found.module}.${found.member}`;
  const inner = found.member && found.member !== '*' ? resolvePath(scope, spelling) : undefined;
  if (inner && (!outer || scope.names.has(TYPE, inner.plugin))) return { ...inner, spelling };
  return outer && { ...outer, spelling: found.module };
}

/** Most of a module lies below its imports, and need not be read. */
function cutAfterImports(text: string): string {
  const definition = /^(?:def|class) /gm;
  definition.lastIndex = text.lastIndexOf(TYPE);
  return text.slice(0, definition.exec(text)?.index);
}

export function scanPython(scan: FileScan): void {
  const { text } = scan.file;
  const imports = readImports(cutAfterImports(text)) ?? readImports(text);
  if (!imports) {
    return scan.skip(FILE_START, 'the Python code has unbalanced brackets, quotes or indentation');
  }
  for (const found of imports) {
    const resolved = resolveImport(scan.scope, found);
    const guard = found.isGuarded && { isGuarded: true as const };
    if (resolved) scan.add({ type: TYPE, ...resolved, at: found.at, ...guard });
  }
}
