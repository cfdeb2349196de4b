import { FraglogError, orFail } from '../../base/failure.js';
import { errorAt, FILE_START, type Range } from '../../base/problem.js';
import type { SourceFile } from '../../base/source.js';
import { getPairs, getValue, type YamlNode } from '../../yaml/node.js';
import { parseYaml } from '../../yaml/read/parse-yaml.js';
import { requireShape } from '../../yaml/read/require-shape.js';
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
