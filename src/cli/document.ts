import path from 'node:path';
import type { Command } from 'commander';
import { readAndReplace } from '../files/change.js';
import { isStandardOutput } from '../files/paths.js';
import { applyChanges } from '../files/write.js';
import { type DocumentFormat, FORMATS, matchExtension } from '../generator/formats/format-table.js';
import type { ReleaseDocument } from '../generator/model.js';
import type { RenderedDocument } from '../jobs/documents/rendered-document.js';
import { selectorConflict } from '../api/selector.js';
import type { NotesOptions } from '../api/options.js';
import type { DocumentFlags } from './flags.js';
import { complain, print, remark, warn } from './output.js';

export function chooseFormat({ format, output = '' }: DocumentFlags): DocumentFormat {
  return format ?? matchExtension(FORMATS, output)?.name ?? 'md';
}

/** Prints or saves what `notes`, `porting-guide` or `combine` made. */
export function deliver(
  { document, text, warnings, checkTarget }: RenderedDocument<ReleaseDocument>,
  { output = '-' }: DocumentFlags,
): void {
  warn(warnings);
  const doubts = 'gaps' in document ? [...document.gaps, ...document.notices] : [];
  for (const { message } of doubts) complain(`warning: ${message}`);
  if (isStandardOutput(output)) return print(text);
  checkTarget?.(path.resolve(output));
  applyChanges([readAndReplace(path.resolve(output), text)]);
  remark(`Wrote ${output}.`);
}

/** The action of a command that reads one release, a range, or what is pending. */
export function selectorAction(
  job: (options: NotesOptions) => Promise<RenderedDocument<ReleaseDocument>>,
): (
  version: string | undefined,
  flags: NotesOptions & DocumentFlags,
  command: Command,
) => Promise<void> {
  return async (version, flags, command) => {
    const conflict = selectorConflict({ ...flags, version });
    if (conflict) command.error(`error: ${conflict}`);
    deliver(await job({ ...flags, version, format: chooseFormat(flags) }), flags);
  };
}
