import { FraglogError, orFail } from '../io/failure.js';
import { errorAt, FILE_START, type Range } from '../io/problem.js';
import type { SourceFile } from '../io/source.js';
import { getPairs, getValue, type YamlNode } from '../io/yaml/node.js';
import { parseYaml } from '../io/yaml/parse.js';
import { requireShape } from '../io/yaml/shape.js';
import { configSchema, type Settings } from './config-schema.js';

export const CONFIG_PATH = 'changelogs/config.yaml';

/** The config as written, before defaults. */
export interface ConfigFile {
  file: SourceFile;
  root: YamlNode;
  settings: Settings;
}

export function parseConfigFile(file: SourceFile): ConfigFile {
  const root = orFail(parseYaml(file), 'the config');
  const used = getPairs(root);
  return {
    file,
    root,
    settings: requireShape(
      file,
      root,
      configSchema((key) => used.has(key)),
      'config',
    ),
  };
}

/** Where a setting stands, or the top of the file for a default. */
export function placeOfSetting({ root }: ConfigFile, ...keys: string[]): Range {
  return getValue(root, ...keys) ?? FILE_START;
}

export function configFailure(source: ConfigFile, at: Range, message: string): FraglogError {
  return new FraglogError('cannot use the config', [errorAt(source.file, at, 'config', message)]);
}
