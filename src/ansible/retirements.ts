import { byCodePoint } from '../base/order.js';
import type { Problem } from '../base/problem.js';
import { collectPlugins, type Plugin } from '../collector/collect.js';
import type { PluginTree } from '../collector/layout.js';
import { readRouting, type Route } from '../collector/routing.js';
import { itemKey } from '../model/changes.js';
import type { VersionRange } from '../model/ecosystem.js';
import { comparableVersion } from '../model/offering.js';
import type { Retirement } from '../model/retirement.js';
import type { VersionScheme } from '../model/version-scheme.js';
import { finalVersion } from '../model/versions.js';
import { ansibleToRst } from './ansible-markup.js';

const STATUS_ORDER: Retirement['status'][] = ['removed', 'deprecated', 'renamed'];

function convertMarkup(markup: string | undefined): string | null {
  return markup ? ansibleToRst(markup) : null;
}

function fromPlugin({ type, name, deprecated }: Plugin): Retirement {
  const removal = deprecated?.removedIn ?? deprecated?.removedAtDate ?? null;
  return {
    type,
    name,
    status: 'deprecated',
    removal,
    replacement: convertMarkup(deprecated?.alternative),
  };
}

/** A redirect names the replacement best, then the plugin's own `alternative`, then the warning. */
function fromRoute(
  { type, name, status, redirect, removalVersion, removalDate, text }: Route,
  own: Retirement | undefined,
): Retirement {
  const isRenamed = redirect !== undefined && status !== 'removed';
  return {
    type,
    name,
    status: isRenamed ? 'renamed' : status === 'removed' ? status : 'deprecated',
    removal: removalVersion ?? removalDate ?? own?.removal ?? null,
    replacement:
      redirect === undefined
        ? (own?.replacement ?? convertMarkup(text))
        : convertMarkup(/^[\w.]+$/.test(redirect) ? `C(${redirect})` : redirect),
  };
}

/** A second name with no deadline asks nothing of the reader, unless another collection has it. */
function isPermanentAlias(tree: PluginTree, { status, redirect = '' }: Route): boolean {
  const own = tree.kind === 'core' ? 'ansible.builtin' : tree.collection;
  return status === 'redirected' && (!redirect.includes('.') || redirect.startsWith(`${own}.`));
}

/**
 * What a tree deprecates, removes or renames. Removals up to `from`, or after `to`, are left out.
 * The files of a plugin that `isWanted` refuses need not be opened.
 */
export function readRetirements(
  tree: PluginTree,
  versions: VersionScheme,
  range: VersionRange,
  isWanted?: (name: string) => boolean,
): { retirements: Retirement[]; warnings: Problem[] } {
  const { plugins, problems } = collectPlugins(
    tree,
    isWanted && { byName: (_type, name) => isWanted(name) },
  );
  const routing = readRouting(tree);
  const rows = new Map(
    plugins
      .filter(({ deprecated }) => deprecated)
      .map((plugin) => [itemKey(plugin), fromPlugin(plugin)]),
  );
  // An action plugin's route is plumbing for the module of that name.
  const routes = routing.routes.filter(({ type }) => type !== 'action');
  for (const route of routes.filter((one) => !isPermanentAlias(tree, one))) {
    rows.set(itemKey(route), fromRoute(route, rows.get(itemKey(route))));
  }
  const isInRange = ({ status, removal }: Retirement): boolean => {
    const version =
      status === 'removed' && !/^\d{4}-/.test(removal ?? '')
        ? comparableVersion(removal, versions)
        : undefined;
    if (version === undefined) return true;
    const last = range.to && finalVersion(versions, range.to);
    return (
      !(range.from && versions.compare(version, range.from) <= 0) &&
      !(last && versions.compare(version, last) > 0)
    );
  };
  const retirements = [...rows.values()]
    .filter(isInRange)
    .sort(
      (a, b) =>
        STATUS_ORDER.indexOf(a.status) - STATUS_ORDER.indexOf(b.status) ||
        byCodePoint(a.name, b.name) ||
        byCodePoint(a.type, b.type),
    );
  return { retirements, warnings: [...problems, ...routing.problems] };
}
