import path from 'node:path';
import { makeSource } from '../../base/source.js';
import { isWithin, relativePath } from '../../files/paths.js';
import { readLeniently, type Tree } from '../../files/tree.js';
import { chooseFormatName, readChangelog } from '../../generator/existing/changelog-name.js';
import { LEVELS } from '../../model/levels.js';
import { toSectionName } from '../../model/section-meanings.js';
import { fitsTemplate } from '../../project/manifests/bump/version-files.js';
import type { VersionFile } from '../../project/manifests/python-version.js';
import { noteImport } from '../../starter/not-imported.js';
import { type Kind, makeUntitledKind, type OldProject, type OldToolData } from '../importer.js';
import { dropExtension, listOldNames } from '../old-files.js';
import { makeNameMatcher, type OldSettings, toHeadingForm } from '../old-settings.js';
import { findFieldUrl, toPlaceholders } from './formats.js';

/** A kind with the format of its entries. */
export type FormattedKind = Kind & { format: string; keys: string[] };

export function readKinds(settings: OldSettings): FormattedKind[] {
  const format = settings.text('changeFormat') ?? '{{.Body}}';
  const kinds = settings.children('kinds').map((table): FormattedKind => {
    const title = table.text('label') ?? table.text('key') ?? '';
    const key = table.text('key') ?? title;
    const auto = table.choice('auto', [...LEVELS, 'none']);
    const level = auto === 'none' ? 'patch' : auto;
    return {
      name: toSectionName(key) || key,
      title,
      level,
      format: table.text('changeFormat') ?? format,
      keys: [key, title],
    };
  });
  return kinds.length > 0 ? kinds : [{ ...makeUntitledKind(), format, keys: [''] }];
}

function expandLastPart(tree: Tree, target: string): string[] {
  const folder = path.dirname(target);
  if (!/[*?[]/.test(path.basename(target))) return [target];
  const matches = makeNameMatcher([path.basename(target)]);
  return tree
    .list(folder)
    .filter(({ name }) => matches(name))
    .map(({ name }) => path.join(folder, name));
}

/** A replacement becomes one of `version_files` if the file holds a version in its form today. */
function readVersionFiles(
  tree: Tree,
  table: OldSettings,
  root: string,
  prefix: string,
  { problems }: OldToolData,
): VersionFile[] {
  return table.children('replacements').flatMap((replacement) => {
    const written = replacement.text('path') ?? '';
    const template = toPlaceholders(replacement.text('replace') ?? '', prefix).trim();
    const targets = expandLastPart(tree, replacement.resolve(tree, 'path', written));
    const usable = targets.filter(
      (target) =>
        isWithin(root, target) &&
        fitsTemplate(readLeniently(tree, relativePath(tree.root, target)), template),
    );
    if (usable.length === 0) {
      const start = Math.max(0, table.file.text.indexOf(written, replacement.start));
      problems.push(
        noteImport(
          table.file,
          start,
          `the replacement in ${written} is not converted, since the file has no version in that form; to have --bump update the file, list it under "version_files"`,
        ),
      );
    }
    return usable.map((target) => ({ file: relativePath(root, target), template }));
  });
}

export function describeProject(
  tree: Tree,
  settings: OldSettings,
  table: OldSettings | undefined,
  home: string,
  findings: OldToolData,
): OldProject {
  const written =
    (table ? table.text('changelog') : settings.text('changelogPath')) || 'CHANGELOG.md';
  const file = settings.resolve(tree, 'changelogPath', written);
  const root = table ? path.dirname(file) : tree.root;
  const folder = path.join(home, table?.text('key') ?? '');
  const batched = listOldNames(tree, folder).filter((name) => /^v?\d+\.\d/.test(name));
  const prefix = batched.some((name) => /^\d/.test(name)) ? '' : 'v';
  const merged = readChangelog(tree, relativePath(tree.root, file)).text;
  const unmerged = batched.find((name) => !merged.includes(dropExtension(name).replace(/^v/, '')));
  if (unmerged !== undefined) {
    findings.problems.push(
      noteImport(
        makeSource(path.join(folder, unmerged)),
        0,
        `${written} lacks this release; run "changie merge" before you remove changie's folder`,
      ),
    );
  }
  const format = chooseFormatName(written);
  const changeFormat = settings.text('changeFormat') ?? '';
  const versionFormat = settings.text('versionFormat') ?? '';
  const heading = toHeadingForm(toPlaceholders(versionFormat, prefix));
  const isLost = {
    versionFormat:
      versionFormat !== '' && (!heading || /Format "(?!2006-01-02")/.test(versionFormat)),
    kindFormat: !/^(?:#+ \{\{ ?\.Kind ?\}\})?$/.test(settings.text('kindFormat') ?? ''),
  };
  return {
    root,
    changelog: relativePath(root, file),
    format,
    markup: format,
    kinds: [],
    heading,
    lookNotes: Object.entries(isLost).flatMap(([key, lost]) =>
      lost ? settings.noteLook(key) : [],
    ),
    issueUrl: findFieldUrl(changeFormat, 'Custom.Issue'),
    versionFiles: readVersionFiles(tree, table ?? settings, root, prefix, findings),
  };
}
