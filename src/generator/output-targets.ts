import path from 'node:path';
import { FraglogError } from '../base/failure.js';
import { placeOfSetting } from '../project/config/config-file.js';
import type { Config } from '../project/config/config.js';
import { DEFAULT_LAYOUT, type Layout, versionParts } from '../project/config/output-settings.js';
import type { LoadedProject } from '../project/loaded-project.js';
import { confinedPath } from '../project/project.js';
import { matchExtension, requireFormat, TEXT_FORMATS } from './formats/format-table.js';
import type { TextFormat } from './formats/format.js';
import { rstFormat } from './formats/rst.js';
import type { OutputOptions } from './output-options.js';

// Which files a run renders, and in which format.

export interface OutputFile extends Layout {
  path: string;
  format: TextFormat;
}

/** For a file that the user names: by the flag, else by its name, else like the first output. */
export function chooseChangelogFormat(
  { outputs }: Config,
  { output = '', outputFormat }: OutputOptions,
): TextFormat {
  const name = outputFormat ?? matchExtension(TEXT_FORMATS, output)?.name ?? outputs[0]?.format;
  return name === undefined ? rstFormat : requireFormat(TEXT_FORMATS, name);
}

export function listTargets(
  { project, config }: LoadedProject,
  newest: string,
  { output, outputFormat }: OutputOptions,
): OutputFile[] {
  if (output !== undefined) {
    const format = chooseChangelogFormat(config, { output, outputFormat });
    return [{ ...DEFAULT_LAYOUT, path: path.resolve(project.root, output), format }];
  }
  const outputs = config.outputs.filter(({ format }) => format === (outputFormat ?? format));
  if (outputs.length === 0 && outputFormat) {
    throw new FraglogError(
      `the config has no ${outputFormat} output; add one, or name a file with --output`,
    );
  }
  return outputs.map((each) => {
    const file = each.file.replaceAll('%s', versionParts(newest, each.filenameVersionDepth));
    const format = requireFormat(TEXT_FORMATS, each.format);
    return { ...each, format, path: confinedPath(project, file, each.place) };
  });
}

/** A call that asks for one particular file does not touch the configured guide. */
export function findGuidePath(
  { project, config }: LoadedProject,
  { portingGuide, output, outputFormat, onlyLatest }: OutputOptions,
): string | undefined {
  if (portingGuide !== undefined) return path.resolve(project.root, portingGuide);
  if (
    config.portingGuide === undefined ||
    output !== undefined ||
    outputFormat !== undefined ||
    onlyLatest
  ) {
    return undefined;
  }
  return confinedPath(
    project,
    config.portingGuide,
    placeOfSetting(config.source, 'fraglog', 'porting_guide'),
  );
}
