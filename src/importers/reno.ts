import path from 'node:path';
import { FraglogError } from '../base/failure.js';
import { LIMITS } from '../base/limits.js';
import { makeSource, nextLineStart, type SourceFile } from '../base/source.js';
import { relativePath } from '../files/paths.js';
import type { Tree } from '../files/tree.js';
import { chooseFormatName, findChangelogName } from '../generator/existing/changelog-name.js';
import { Repository } from '../git/repository.js';
import { type Level, LEVELS } from '../model/levels.js';
import type { GitOptions } from '../project/options.js';
import { keepTexts } from '../project/packages/package.js';
import { describe, getText } from '../yaml/node.js';
import { dropAdornments } from './entry-text.js';
import {
  explainUnknownKind,
  type Importer,
  type Kind,
  makeRefusal,
  type OldEntry,
  type OldFragment,
  type OldProject,
  type OldToolData,
  startFindings,
} from './importer.js';
import {
  dropExtension,
  listComments,
  listOldNames,
  parseOldMapping,
  readOldFile,
} from './old-files.js';
import { OldSettings, parseYamlSettings, readSettingsFile } from './old-settings.js';

const HOME = 'releasenotes';
const ID_LENGTH = 16;
const DEFAULT_SECTIONS = {
  features: 'New Features',
  issues: 'Known Issues',
  upgrade: 'Upgrade Notes',
  deprecations: 'Deprecation Notes',
  critical: 'Critical Issues',
  security: 'Security Issues',
  fixes: 'Bug Fixes',
  other: 'Other Notes',
};
const DEFAULT_LEVELS: Record<Level, string[]> = {
  major: ['upgrade'],
  minor: ['features'],
  patch: ['fixes'],
};
const RELEASE_TAG = /(\d+(?:\.\d+){1,2})(?:\.\d+)*(?:[.-]?((?:a|b|rc|alpha|beta)\.?\d*))?$/;

function readKinds(settings: OldSettings): Kind[] {
  const pairs = settings.list('sections')?.map(keepTexts) ?? Object.entries(DEFAULT_SECTIONS);
  return pairs.map(([name = '', title = name]) => {
    const partOf = Object.keys(DEFAULT_SECTIONS).find((usual) => name.startsWith(`${usual}_`));
    const level = LEVELS.findLast((other) =>
      (settings.texts(`semver_${other}`) ?? DEFAULT_LEVELS[other]).includes(name),
    );
    return { name, title, level, partOf };
  });
}

/** A note may be renamed, and stays the same note by the digits at the end of its name. */
function identify(file: string): string {
  const stem = dropExtension(path.posix.basename(file));
  return /[\da-f]{16}$/.test(stem) ? stem.slice(-ID_LENGTH) : stem;
}

/** A pre-release's notes are shown again in its final release, which may lie on another branch. */
function listReleaseTags(repository: Repository, collapses: boolean): string[] {
  const parsed = repository.tags.map((name) => RELEASE_TAG.exec(name));
  const finals = new Set(parsed.map((match) => match && match[2] === undefined && match[1]));
  const released = repository.tags.filter((name) => {
    const version = RELEASE_TAG.exec(name)?.[1];
    return version !== undefined && (!collapses || finals.has(version));
  });
  return [...repository.keepReachable(released, 'HEAD')];
}

function listReleasedIds(
  tree: Tree,
  folder: string,
  settings: OldSettings,
  git: GitOptions,
): Set<string> {
  const repository = Repository.open(tree.root, git.gitEnv);
  if (repository.isShallow()) {
    throw new FraglogError(
      'only the tags show which of reno\'s notes are released, and this clone is shallow; run "git fetch --unshallow --tags", and import again',
    );
  }
  const tags = listReleaseTags(repository, settings.flag('collapse_pre_releases') ?? true).map(
    (name) => `refs/tags/${name}`,
  );
  if (tags.length === 0) return new Set();
  const form = [
    '--format=',
    '--name-only',
    '-z',
    '--root',
    '--full-history',
    '--no-renames',
    '--no-follow',
    '--no-show-signature',
    '--diff-merges=combined',
  ];
  const files = repository.fields(
    'log',
    ...form,
    ...tags,
    '--',
    `:(literal)${relativePath(tree.root, folder)}`,
  );
  return new Set(files.map(identify));
}

function listNotes(tree: Tree, folder: string, depth = 0): string[] {
  const below =
    depth < LIMITS.nesting ? tree.list(folder).filter((entry) => entry.isDirectory()) : [];
  return [
    ...listOldNames(tree, folder)
      .filter((name) => name.endsWith('.yaml'))
      .map((name) => path.join(folder, name)),
    ...below.flatMap(({ name }) => listNotes(tree, path.join(folder, name), depth + 1)),
  ];
}

function readNote(
  file: SourceFile,
  project: OldProject,
  prelude: string,
  findings: OldToolData,
): OldFragment | undefined {
  const root = parseOldMapping(file, findings);
  if (!root) return undefined;
  const refuse = makeRefusal(findings, file);
  const entries: OldEntry[] = [];
  for (const { key, value } of root.pairs) {
    const kind =
      key.text === prelude ? 'summary' : project.kinds.find(({ name }) => name === key.text);
    if (!kind) return refuse(key.start, explainUnknownKind(key.text, project.kinds));
    for (const item of value.kind === 'list' ? value.items : [value]) {
      if (item.kind !== 'scalar') {
        return refuse(
          item.start,
          `expected text, found ${describe(item)}; put the note in quotes or below "|", and import again`,
        );
      }
      const text = dropAdornments(getText(item)?.trim() ?? '');
      const isBlock = item.style === 'literal' || item.style === 'folded';
      if (text !== '') {
        entries.push({
          project,
          kind,
          text,
          file,
          start: isBlock ? nextLineStart(file.text, item.start) : item.start,
        });
      }
    }
  }
  return {
    stem: dropExtension(path.basename(file.path)),
    entries,
    files: [file],
    comments: listComments(file, root),
  };
}

function readReno(tree: Tree, git: GitOptions): OldToolData | undefined {
  const config =
    readSettingsFile(tree, `${HOME}/config.yaml`) ?? readSettingsFile(tree, 'reno.yaml');
  const settings = config ? parseYamlSettings(config) : new OldSettings(makeSource(tree.root), {});
  const folder = settings.resolve(
    tree,
    'notesdir',
    path.join(HOME, settings.text('notesdir') ?? 'notes'),
  );
  if (tree.inspect(folder) !== 'folder') return undefined;
  const changelog = findChangelogName(tree) ?? 'CHANGELOG.rst';
  const project: OldProject = {
    root: tree.root,
    changelog,
    format: chooseFormatName(changelog),
    markup: 'sphinx',
    kinds: readKinds(settings),
    heading: '{version} ({date})',
  };
  const findings = startFindings(project);
  const passedOver = listReleasedIds(tree, folder, settings, git);
  for (const name of settings.texts('ignore_notes') ?? []) passedOver.add(identify(name));
  for (const note of listNotes(tree, folder).filter(
    (other) => !passedOver.has(identify(path.basename(other))),
  )) {
    const file = readOldFile(tree, note, findings);
    const fragment =
      file && readNote(file, project, settings.text('prelude_section_name') ?? 'prelude', findings);
    if (fragment) findings.fragments.push(fragment);
  }
  findings.leftovers.push({
    file: path.join(tree.root, HOME),
    what: `the only record of past releases; save "reno report" at the end of ${changelog} first`,
  });
  return findings;
}

export const reno: Importer = { name: 'reno', read: readReno };
