import path from 'node:path';
import type { Command } from 'commander';
import type { NotesOptions } from '../api/options.js';
import { selectorConflict } from '../api/selector.js';
import { readAndReplace } from '../files/change.js';
import { isStandardOutput } from '../files/paths.js';
import { applyChanges } from '../files/write.js';
import { type DocumentFormat, FORMATS, matchExtension } from '../generator/formats/format-table.js';
import type { ReleaseDocument } from '../generator/release-document.js';
import type { RenderedDocument } from '../jobs/documents/rendered-document.js';
import type { CommandContext } from './context.js';
import type { DocumentFlags } from './flags.js';

export function chooseFormat({ format, output = '' }: DocumentFlags): DocumentFormat {
  return format ?? matchExtension(FORMATS, output)?.name ?? 'md';
}

/** Prints or saves what `notes`, `porting-guide` or `combine` made. */
export function deliver(
  { output, invocation }: CommandContext,
  { document, text, warnings, checkTarget }: RenderedDocument<ReleaseDocument>,
  { output: name = '-' }: DocumentFlags,
): void {
  output.warn(warnings);
  const doubts = 'gaps' in document ? [...document.gaps, ...document.notices] : [];
  for (const { message } of doubts) output.complain(`warning: ${message}`);
  if (isStandardOutput(name)) return output.print(text);
  const file = path.resolve(invocation.cwd, name);
  checkTarget?.(file);
  applyChanges([readAndReplace(file, text)]);
  output.remark(`Wrote ${name}.`);
}

/** The action of a command that reads one release, a range, or what is pending. */
export function selectorAction(
  context: CommandContext,
  job: (options: NotesOptions) => Promise<RenderedDocument<ReleaseDocument>>,
): (
  version: string | undefined,
  flags: NotesOptions & DocumentFlags,
  command: Command,
) => Promise<void> {
  return async (version, flags, command) => {
    const conflict = selectorConflict({ ...flags, version });
    if (conflict) command.error(`error: ${conflict}`);
    deliver(
      context,
      await job({ ...flags, ...context.location, version, format: chooseFormat(flags) }),
      flags,
    );
  };
}
