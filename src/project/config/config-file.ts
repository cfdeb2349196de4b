import { FraglogError, orFail } from '../../base/failure.js';
import { FILE_START, makeProblem, type Range } from '../../base/problem.js';
import type { SourceFile } from '../../base/source.js';
import { getPairs, getValue, type YamlNode } from '../../yaml/node.js';
import { parseYaml } from '../../yaml/read/parse-yaml.js';
import { requireShape } from '../../yaml/read/require-shape.js';
import { configRule } from '../project-rules.js';
import { CONFIG_KEYS, configSchema, type ConfigSettings } from './config-schema.js';
import type { ConfigChoices } from './setting-types.js';

export const CONFIG_PATH = 'changelogs/config.yaml';

/** The config as written, before defaults. */
export interface ConfigFile {
  file: SourceFile;
  root: YamlNode;
  settings: ConfigSettings;
}

const schemas = new WeakMap<ConfigChoices, Map<string, ReturnType<typeof configSchema>>>();

/** The packages of a repository mostly use the same keys, and building a schema is slow. */
function requireSchema(
  choices: ConfigChoices,
  used: readonly string[],
): ReturnType<typeof configSchema> {
  const built = schemas.get(choices) ?? new Map<string, ReturnType<typeof configSchema>>();
  const keys = used.filter((key) => CONFIG_KEYS.top.includes(key)).sort();
  const schema = built.get(keys.join()) ?? configSchema(choices, (key) => keys.includes(key));
  schemas.set(choices, built.set(keys.join(), schema));
  return schema;
}

export function parseConfigFile(file: SourceFile, choices: ConfigChoices): ConfigFile {
  const root = orFail(parseYaml(file), 'the config');
  const schema = requireSchema(choices, [...getPairs(root).keys()]);
  return { file, root, settings: requireShape(file, root, schema, configRule) };
}

/** Where a setting stands, or the top of the file for a default. */
export function placeOfSetting({ root }: ConfigFile, ...keys: string[]): Range {
  return getValue(root, ...keys) ?? FILE_START;
}

export function configFailure(source: ConfigFile, at: Range, message: string): FraglogError {
  return new FraglogError('cannot use the config', [
    makeProblem(configRule, source.file, at, message),
  ]);
}
