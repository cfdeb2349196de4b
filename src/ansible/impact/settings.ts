import path from 'node:path';
import { groupBy } from '../../base/order.js';
import { isProblem, type Problem } from '../../base/problem.js';
import { CONFIGURED_TYPES } from '../../collector/behaviour.js';
import type { Deprecation } from '../../collector/documentation.js';
import type { CollectionSpecs } from '../../collector/specs/collection-specs.js';
import { makeYamlLayer } from '../../collector/specs/layers.js';
import { parseOptions } from '../../collector/specs/parse-options.js';
import { MAIN, type OptionSpecs, type PluginSpec } from '../../collector/specs/spec.js';
import { unreadable } from '../../collector/unreadable.js';
import { readYamlFile } from '../../collector/yaml-file.js';
import { refuseMissingFile } from '../../files/tree.js';
import { BUILTIN } from '../full-name.js';

const BASE_FILE = 'config/base.yml';

/** An option of ansible-core or of a plugin, under one of its keys in ansible.cfg. */
export interface Setting {
  /** `section.key`. */
  key: string;
  /** The same for each key of the option, in every version. */
  option: string;
  deprecated: Deprecation | undefined;
}

/** What one side of an upgrade reads from ansible.cfg. */
export interface KnownSettings {
  byKey: Map<string, Setting[]>;
  byOption: Map<string, Setting[]>;
  /** The files that cannot be read, and may hold more. */
  unread: Problem[];
}

/** A plugin by its type and full name, with what could be read of it. */
export type NamedSpec = [name: string, spec: PluginSpec | Problem | undefined];

function listSettings(owner: string, options: OptionSpecs | undefined): Setting[] {
  return [...(options?.values() ?? [])].flatMap((option) =>
    option.listConfigKeys().map(({ key, deprecated }) => ({
      key,
      option: `${owner} ${option.name}`,
      deprecated: deprecated ?? option.deprecated,
    })),
  );
}

function readBase({ tree: { files } }: CollectionSpecs): OptionSpecs | Problem {
  const location = path.join(files.root, BASE_FILE);
  const yaml = readYamlFile(files, location) ?? refuseMissingFile(location);
  if (isProblem(yaml)) return yaml;
  const { file, root } = yaml;
  return root.kind === 'map'
    ? parseOptions([makeYamlLayer(file, root)], BUILTIN)
    : unreadable({ file, range: root, message: 'it is not a mapping of settings' });
}

/** The settings of ansible-core, of all its plugins, and of some plugins of collections. */
export function readSettings(core: CollectionSpecs, others: readonly NamedSpec[]): KnownSettings {
  const own = CONFIGURED_TYPES.flatMap((type) =>
    Array.from(core.listOffered(type).byName, ([name, offered]): NamedSpec => [
      `${type} ${BUILTIN}.${name}`,
      core.readSpec(offered),
    ]),
  );
  const plugins = [...own, ...others];
  const base = readBase(core);
  const settings = [
    ...(isProblem(base) ? [] : listSettings(BASE_FILE, base)),
    ...plugins.flatMap(([name, spec]) =>
      isProblem(spec) ? [] : listSettings(name, spec?.entryPoints.get(MAIN)),
    ),
  ];
  return {
    byKey: groupBy(settings, ({ key }) => key),
    byOption: groupBy(settings, ({ option }) => option),
    unread: [base, ...plugins.map(([, spec]) => spec)].filter(isProblem),
  };
}
