import { FraglogError } from '../../base/failure.js';
import { findFamiliarSection } from '../../model/section-meanings.js';
import { parseAddSection } from '../../project/fragments/fragments.js';
import type { LoadedProject } from '../../project/loaded-project.js';
import { sectionNames, unknownSectionMessage } from '../../validator/analysis/section-names.js';
import { isOn } from '../../validator/grade.js';
import { entryLink } from '../../validator/rules/conventions/entry-link.js';
import { fileName } from '../../validator/rules/conventions/file-name.js';

export interface FragmentRequest {
  section: string;
  text: string;
  scope?: string | undefined;
  /** Of the new item, in an `add …` section. */
  name?: string | undefined;
  namespace?: string | undefined;
  /** A number, or a whole link. */
  pr?: string | undefined;
  issue?: string | undefined;
}

/** Whether the rules want the number of a pull request or issue for a fragment of this section. */
export function needsNumber({ config }: LoadedProject, section: string | undefined): boolean {
  const isExempt =
    section !== undefined && [config.sections.summary, config.sections.trivial].includes(section);
  return !isExempt && (isOn(config, entryLink) || isOn(config, fileName));
}

export function missingFlags(
  loaded: LoadedProject,
  { section, text, name, scope, pr, issue }: Partial<FragmentRequest>,
): string[] {
  return [
    ...(section ? [] : ['--section']),
    ...(parseAddSection(section ?? '') && !(name ?? scope) ? ['--name'] : []),
    ...(text?.trim() ? [] : ['--text']),
    ...(needsNumber(loaded, section) && (pr ?? issue) === undefined ? ['--pr or --issue'] : []),
  ];
}

/** `bugfixes`, `fix` and `Fixed` find their section in any layout. */
export function resolveSection({ config: { sections } }: LoadedProject, name: string): string {
  if (parseAddSection(name) || sectionNames(sections).includes(name)) return name;
  return findFamiliarSection(name, sections.titles) ?? name;
}

/** Refuses what is wrong whatever the rest will be, so that nobody answers questions in vain. */
export function checkRequest(
  loaded: LoadedProject,
  { section: given, name, namespace }: Partial<FragmentRequest>,
): void {
  if (!given) return;
  const { config } = loaded;
  const section = resolveSection(loaded, given);
  const added = parseAddSection(section);
  if (!added && !sectionNames(config.sections).includes(section)) {
    throw new FraglogError(unknownSectionMessage(section, config.sections));
  }
  if (name !== undefined && !added) {
    throw new FraglogError(
      `--name is for an "add" section; in "${section}", say what changed with --scope`,
    );
  }
  if (namespace !== undefined && added?.type !== 'module') {
    throw new FraglogError('--namespace is only for "add plugin.module"; leave it out');
  }
}
