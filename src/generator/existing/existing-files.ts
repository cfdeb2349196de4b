import path from 'node:path';
import { FraglogError } from '../../base/failure.js';
import { LIMITS } from '../../base/limits.js';
import { salvageFile } from '../../base/problem.js';
import type { SourceFile } from '../../base/source.js';
import { Folder } from '../../files/folder.js';
import { realPath } from '../../files/paths.js';
import type { Read } from '../../files/tree.js';
import { documentFiles } from '../../project/config/document-files.js';
import { type LoadedProject, refuseInput } from '../../project/loaded-project.js';
import type { Project } from '../../project/project.js';
import { matchExtension, requireFormat, TEXT_FORMATS } from '../formats/format-table.js';
import type { TextFormat } from '../formats/format.js';
import { type OwnTemplates, readOwnTemplates } from '../liquid/templates.js';
import type { Provenance } from './survey.js';
import { findPeoplesPart } from './update.js';

export function describeProvenance(
  { config, history }: LoadedProject,
  { name, syntax }: TextFormat,
  own: OwnTemplates,
  template: string,
): Provenance {
  const recorded = history.releases.map(({ version }) => version);
  const hasOwnLayout = own.has(`${template}.liquid`) || own.has(`${template}.${name}.liquid`);
  const keepsOpening =
    template === 'changelog' && (config.keepsAChangelog || config.insertAfter !== undefined);
  const { ancestor } = history;
  const isFirst = template === 'changelog' && ancestor === undefined && recorded.length === 1;
  const firstRelease = isFirst ? history.releases[0] : undefined;
  return { config, syntax, recorded, ancestor, hasOwnLayout, firstRelease, keepsOpening };
}

/**
 * The user may name a file outside the project. What is not a regular file is the writer's to
 * refuse.
 */
export function readRenderedFile({ tree }: Project, file: string): Read<SourceFile> {
  const home = tree.contains(file) ? tree : new Folder(path.dirname(realPath(file)));
  return home.inspect(file) === 'file' ? home.read(file, LIMITS.renderedBytes) : undefined;
}

/**
 * The configured files that hold something which people wrote, with the versions of their releases.
 */
export function findHandWrittenFiles(
  loaded: LoadedProject,
  isWorthALook: (text: string) => boolean = () => true,
): { file: string; versions: string[] }[] {
  const { project, config } = loaded;
  return documentFiles(config).flatMap((name) => {
    const file = path.resolve(project.root, name);
    const output = config.outputs.find((candidate) => candidate.file === name);
    const format = output
      ? requireFormat(TEXT_FORMATS, output.format)
      : matchExtension(TEXT_FORMATS, name);
    const text = project.tree.contains(file)
      ? salvageFile(readRenderedFile(project, file))?.text
      : undefined;
    if (!text || !format || !isWorthALook(text)) return [];
    const template = name === config.portingGuide ? 'porting-guide' : 'changelog';
    const provenance = describeProvenance(loaded, format, readOwnTemplates(project.tree), template);
    const parts = findPeoplesPart(text, provenance)?.theirs.parts;
    const versions =
      name === config.portingGuide ? [] : (parts ?? []).flatMap(({ version }) => version ?? []);
    return parts ? [{ file, versions }] : [];
  });
}

/**
 * A document that is saved on request must not take the place of an input, or of what people wrote.
 */
export function refuseTarget(loaded: LoadedProject, file: string): void {
  refuseInput(loaded, file);
  if (findHandWrittenFiles(loaded).some((kept) => realPath(kept.file) === realPath(file))) {
    throw new FraglogError(
      `${file} has hand-written text, and is never replaced; name another file`,
    );
  }
}
