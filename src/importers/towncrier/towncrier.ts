import path from 'node:path';
import { once } from '../../base/once.js';
import { applyEdits, type Problem } from '../../base/problem.js';
import type { SourceFile } from '../../base/source.js';
import { listed } from '../../base/text.js';
import type { Tree } from '../../files/tree.js';
import { writeLink } from '../../markup/urls.js';
import { hasYamlExtension } from '../../project/fragments/fragments.js';
import { noteImport } from '../../starter/not-imported.js';
import { appendRemark, dropAdornments, prependGroup } from '../entry-text.js';
import {
  type Importer,
  type Kind,
  type OldFragment,
  type OldProject,
  type OldToolData,
  startFindings,
} from '../importer.js';
import { dropExtension, listOldNames, readOldFile, trimText } from '../old-files.js';
import { makeNameMatcher, type OldSettings } from '../old-settings.js';
import { splitEntries } from '../split-entries.js';
import {
  describeProject,
  listFolders,
  listOtherFolders,
  listRoots,
  readIssueFormat,
  readSettings,
} from './settings.js';

const openCollator = once(() => new Intl.Collator('en', { numeric: true }));

/** The fragments of one type and one text, which towncrier shows as one entry. */
interface Merged {
  kind: Kind;
  text: string;
  start: number;
  files: [SourceFile, ...SourceFile[]];
  issues: string[];
}

/** `ISSUE.TYPE`, then perhaps a counter and an extension. The issue may hold dots itself. */
function parseName(
  name: string,
  kinds: readonly Kind[],
  orphanPrefix: string,
): { kind: Kind; issue: string | undefined } | undefined {
  const parts = name.split('.');
  const at = parts.findLastIndex(
    (part, index) => index > 0 && kinds.some((kind) => kind.name === part),
  );
  const kind = kinds.find((other) => other.name === parts[at]);
  const issue = parts.slice(0, at).join('.').trim();
  const isOrphan = issue === '' || (orphanPrefix !== '' && issue.startsWith(orphanPrefix));
  return kind && { kind, issue: isOrphan ? undefined : issue.replace(/^0+(?=\d+$)/, '') };
}

function formatIssue(issue: string, format: string, { issueUrl, markup }: OldProject): string {
  const isNumber = /^\d+$/.test(issue);
  const written = format.replaceAll('{issue}', () => issue) || (isNumber ? `#${issue}` : issue);
  const [, label, defined] = /^\[(.*)\]: *(\S+)$/.exec(written) ?? [];
  if (label !== undefined && defined !== undefined) return writeLink(label, defined, markup);
  if (issueUrl === undefined || !isNumber || /https?:|`/.test(written)) return written;
  return writeLink(
    written.replace(/^\[(.*)\]$/, '$1'),
    issueUrl.replaceAll('{number}', issue),
    markup,
  );
}

function readFolder(
  tree: Tree,
  folder: string,
  settings: OldSettings,
  { kinds }: OldProject,
  findings: OldToolData,
): Merged[] {
  const isIgnored = makeNameMatcher([
    ...(settings.texts('ignore') ?? []),
    path.basename(settings.text('template') ?? ''),
  ]);
  const merged = new Map<string, Merged>();
  const lacksIssue = (name: string): boolean =>
    kinds.some((kind) => dropExtension(name) === `.${kind.name}`);
  for (const name of listOldNames(tree, folder, lacksIssue).filter((other) => !isIgnored(other))) {
    const parsed = parseName(name, kinds, settings.text('orphan_prefix') ?? '+');
    // The folder may be fraglog's own as well.
    if (!parsed && hasYamlExtension(name)) continue;
    const file = readOldFile(tree, path.join(folder, name), findings);
    if (!file) continue;
    if (!parsed) {
      const types = listed(
        kinds.map((kind) => kind.name),
        12,
      );
      findings.problems.push(
        noteImport(
          file,
          0,
          `towncrier ignores this file; if it is a fragment, name it ISSUE.TYPE with one of ${types}, and import again`,
        ),
      );
      continue;
    }
    const words = trimText(file.text);
    const key = `${parsed.kind.name}\n${words.text}`;
    const issues = parsed.issue === undefined ? [] : [parsed.issue];
    const same = merged.get(key);
    same?.files.push(file);
    same?.issues.push(...issues);
    if (!same) merged.set(key, { ...words, kind: parsed.kind, files: [file], issues });
  }
  return [...merged.values()];
}

/** With `all_bullets = false`, people write the bullets themselves. */
function splitOwnBullets(text: string, { markup }: OldProject): string[] {
  const options = { isMarkdown: markup === 'md', keepsTargets: true };
  const pieces = splitEntries(text, { start: 0, end: text.length }, [], options).flatMap(
    (group) => group.pieces,
  );
  const rest = applyEdits(
    text,
    pieces.filter(({ isItem }) => isItem).map((piece) => ({ ...piece, text: '' })),
  );
  return /^[-*+] /.test(text) && rest.trim() === '' ? pieces.map((piece) => piece.text) : [text];
}

function toFragment(
  { kind, text, start, files, issues }: Merged,
  section: string | undefined,
  issueFormat: string,
  project: OldProject,
): OldFragment {
  const { markup } = project;

  const links = [...new Set(issues)]
    .sort((a, b) => openCollator().compare(a, b))
    .map((issue) => formatIssue(issue, issueFormat, project));
  const texts = splitOwnBullets(markup === 'md' ? text : dropAdornments(text), project)
    .map((words) => appendRemark(words, links, markup))
    .filter(Boolean);
  const [file] = files;
  return {
    stem: dropExtension(path.basename(file.path)).replace(/^\+/, '').replaceAll('.', '-'),
    entries: texts.map((entry) => ({
      project,
      kind,
      text: prependGroup(section, entry, markup),
      file,
      start,
    })),
    files,
  };
}

/** Without `directory`, its versions differ in where they look, so both places count. */
function listPendingFolders(
  tree: Tree,
  { root }: OldProject,
  settings: OldSettings,
  { problems }: OldToolData,
): ReturnType<typeof listFolders> {
  const others = listOtherFolders(settings).filter(
    (folder) => listOldNames(tree, path.join(root, folder)).length > 0,
  );
  if (settings.text('directory') === undefined) {
    return [...listFolders(settings), ...others.map((folder) => ({ folder, section: undefined }))];
  }
  for (const folder of others) {
    const message = `towncrier does not read ${folder}; if the files there are pending, move them to this folder, and import again`;
    problems.push(settings.note('directory', message));
  }
  return listFolders(settings);
}

/** What towncrier wrote, and fraglog will not. */
function noteLostOutput(settings: OldSettings, { fragments, projects }: OldToolData): Problem[] {
  const hidden = fragments
    .flatMap(({ entries }) => entries)
    .find(({ kind }) => kind !== 'summary' && kind.isHidden);
  const unlisted =
    'towncrier listed the numbers of fragments whose text it hid; they are trivial now, and a release does not show them';
  const setting = settings.file.text.search(/showcontent *= *false/);
  const lost = {
    wrap: settings.flag('wrap') && 'entries are not wrapped; each keeps the lines that it has',
    single_file:
      settings.flag('single_file') === false &&
      `fraglog keeps releases in one file; new ones go into ${projects[0]?.changelog}`,
    template:
      settings.text('template')?.includes(':') === false &&
      'the template is not converted; compare "fraglog release --dry-run" with it, and see fraglog\'s docs/templates.md for a layout of your own',
  };
  return [
    ...Object.entries(lost).flatMap(([key, message]) =>
      message ? settings.note(key, message) : [],
    ),
    ...(hidden
      ? [noteImport(setting < 0 ? hidden.file : settings.file, Math.max(0, setting), unlisted)]
      : []),
  ];
}

function readTowncrier(tree: Tree): OldToolData | undefined {
  const settings = readSettings(tree);
  if (!settings) return undefined;
  const findings = startFindings(
    ...listRoots(tree, settings).map((root) => describeProject(tree, root, settings)),
  );
  if (settings.keys.length > 0) {
    findings.leftovers.push({ file: settings.file.path, what: 'the tool.towncrier tables' });
  }
  const issueFormat = readIssueFormat(tree, settings);
  for (const project of findings.projects) {
    for (const { folder: relative, section } of listPendingFolders(
      tree,
      project,
      settings,
      findings,
    )) {
      const folder = settings.resolve(
        tree,
        'directory',
        path.relative(tree.root, path.join(project.root, relative)),
      );
      for (const merged of readFolder(tree, folder, settings, project, findings)) {
        findings.fragments.push(toFragment(merged, section, issueFormat, project));
      }
      findings.leftovers.push({ file: folder, what: "towncrier's folder" });
    }
  }
  const directory = settings.text('directory');
  if (
    directory !== undefined &&
    !findings.projects.some(({ root }) => tree.inspect(path.join(root, directory)))
  ) {
    findings.problems.push(
      settings.note(
        'directory',
        `there is no folder ${directory}, so nothing is pending; if something is, fix the path`,
      ),
    );
  }
  findings.problems.push(...noteLostOutput(settings, findings));
  return findings;
}

export const towncrier: Importer = { name: 'towncrier', read: readTowncrier };
