import path from 'node:path';
import { groupBy } from '../../base/order.js';
import { isProblem, type Problem } from '../../base/problem.js';
import { CONFIGURED_TYPES } from '../../collector/behaviour.js';
import type { Deprecation } from '../../collector/documentation.js';
import type { CollectionSpecs } from '../../collector/specs/collection-specs.js';
import { makeYamlLayer } from '../../collector/specs/layers.js';
import { parseOptions } from '../../collector/specs/parse-options.js';
import {
  MAIN,
  type OptionSpec,
  type OptionSpecs,
  type PluginSpec,
  type SourceKind,
} from '../../collector/specs/spec.js';
import { unreadable } from '../../collector/unreadable.js';
import { readYamlFile } from '../../collector/yaml-file.js';
import { refuseMissingFile } from '../../files/tree.js';
import { BUILTIN } from '../full-name.js';

const BASE_FILE = 'config/base.yml';

/** An option of ansible-core or of a plugin, under one of the names that set it. */
export interface Setting {
  /** `section.key` of ansible.cfg, or the name of a variable. */
  key: string;
  /** The same for each key of the option, in every version. */
  option: string;
  /** The collection's plugin that has it, or else ansible.builtin. */
  plugin: string;
  deprecated: Deprecation | undefined;
  spec: OptionSpec;
}

/** What one side of an upgrade reads from ansible.cfg, or from variables. */
export interface KnownSettings {
  byKey: Map<string, Setting[]>;
  byOption: Map<string, Setting[]>;
  /** The files that cannot be read, and may hold more. */
  unread: Problem[];
}

export type SettingsByKind = Record<SourceKind, KnownSettings>;

/** A plugin by its full name, with what could be read of it. */
export interface NamedSpec {
  type: string;
  plugin: string;
  spec: PluginSpec | Problem | undefined;
}

function listSettings(
  kind: SourceKind,
  { type, plugin }: Omit<NamedSpec, 'spec'>,
  options: OptionSpecs | undefined,
): Setting[] {
  return [...(options?.values() ?? [])].flatMap((spec) =>
    spec.listSources(kind).map(({ key, deprecated }) => ({
      key,
      option: `${type} ${plugin} ${spec.name}`,
      plugin: plugin.startsWith(`${BUILTIN}.`) ? BUILTIN : plugin,
      deprecated: deprecated ?? spec.deprecated,
      spec,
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
export function readSettings(core: CollectionSpecs, others: readonly NamedSpec[]): SettingsByKind {
  const own = CONFIGURED_TYPES.flatMap((type) =>
    Array.from(core.listOffered(type).byName, ([name, offered]): NamedSpec => ({
      type,
      plugin: `${BUILTIN}.${name}`,
      spec: core.readSpec(offered),
    })),
  );
  const plugins = [...own, ...others];
  const base = readBase(core);
  const unread = [base, ...plugins.map(({ spec }) => spec)].filter(isProblem);
  const index = (kind: SourceKind): KnownSettings => {
    const settings = [
      ...(isProblem(base) ? [] : listSettings(kind, { type: BASE_FILE, plugin: BUILTIN }, base)),
      ...plugins.flatMap(({ spec, ...name }) =>
        isProblem(spec) ? [] : listSettings(kind, name, spec?.entryPoints.get(MAIN)),
      ),
    ];
    return {
      byKey: groupBy(settings, ({ key }) => key),
      byOption: groupBy(settings, ({ option }) => option),
      unread,
    };
  };
  return { config: index('config'), variables: index('variables') };
}
