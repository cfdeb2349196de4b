import path from 'node:path';
import { unlessFailed } from '../base/attempt.js';
import { once } from '../base/once.js';
import { groupBy } from '../base/order.js';
import type { Problem } from '../base/problem.js';
import { makeSource, type SourceFile } from '../base/source.js';
import { relativePath } from '../files/paths.js';
import type { Tree } from '../files/tree.js';
import { readOrigins } from '../git/origins.js';
import { Repository } from '../git/repository.js';
import { toShortLabel, writeLink } from '../markup/urls.js';
import { findCommitLink } from '../model/commit-links.js';
import { buildLink, repositoryPage } from '../model/links.js';
import { CONFIG_PATH } from '../project/config/config-file.js';
import { parseJson } from '../project/manifests/json.js';
import { parseJsonMapping } from '../project/manifests/mapping.js';
import type { GitOptions } from '../project/options.js';
import { listNpmPackages, readNpmWorkspace } from '../project/packages/npm-workspace.js';
import { keepTexts, type Package, readManifestFile } from '../project/packages/package.js';
import { findRepositoryPage } from '../project/repository-page.js';
import { noteImport } from '../starter/not-imported.js';
import { getText, getValue } from '../yaml/node.js';
import { appendRemark } from './entry-text.js';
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
  listOldNames,
  parseOldMapping,
  readOldFile,
  trimText,
} from './old-files.js';
import { OldSettings, readSettingsFile } from './old-settings.js';

const FOLDER = '.changeset';
const FRONT_MATTER = /^\s*---[ \t]*(?:\r\n?|\n)([^]*?)(?<=[\r\n])---[ \t]*(?=[\r\n]|$)/d;
const NO_CHANGESET = /^(?:agents|claude|gemini)\.md$/i;
/** Lines by which a changeset tells `@changesets/changelog-github` its pull request. */
const PULL_REQUEST = /^[ \t]*(?:pr|pull|pull request):[ \t]*#?(\d+)[ \t]*$/im;

const CREDIT = /^[ \t]*(?:author|user|commit):[ \t]*\S+[ \t]*$/gim;

const KINDS: readonly Kind[] = [
  { name: 'major', title: 'Major Changes', level: 'major' },
  { name: 'minor', title: 'Minor Changes', level: 'minor' },
  { name: 'patch', title: 'Patch Changes', level: 'patch' },
  { name: 'none', title: '', isHidden: true },
];

const WITHOUT_COUNTERPART = {
  linked:
    'in fraglog, packages either always share a version or never do; to share one, list them under "shared_versions" in its config',
  ignore:
    'fraglog releases every listed package that has fragments; take these off "packages" in its config to hold them back',
};

/** Finds the pull request of a changeset, if the changelog used to name it. */
type FindLink = (file: SourceFile, number: string | undefined) => string | undefined;

function makeLinkFinder(tree: Tree, settings: OldSettings, git: GitOptions): FindLink {
  const [generator, options] = [settings.peek('changelog')].flat();
  if (typeof generator !== 'string' || !generator.includes('github')) return () => undefined;
  const named = new OldSettings(settings.file, options).text('repo');
  const openRepository = once(() => Repository.open(tree.root, git.gitEnv));
  const page = repositoryPage(named ?? '') ?? findRepositoryPage({ openRepository }, undefined);
  const readAll = once(() => unlessFailed(() => readOrigins(openRepository(), FOLDER)));
  return (file, number) => {
    if (page === undefined) return undefined;
    if (number !== undefined) return buildLink(page, 'pr', number);
    const origin = readAll()?.get(relativePath(tree.root, file.path));
    return [origin?.added, origin?.merged]
      .map((arrival) => arrival && findCommitLink(arrival.message, page))
      .find(Boolean);
  };
}

/** What the module under "changelog" wrote beside the words of a changeset. */
function noteGenerator(settings: OldSettings): Problem[] {
  const [generator] = [settings.peek('changelog')].flat();
  if (typeof generator !== 'string') return [];
  const lost = /^@changesets\/(?:cli\/changelog|changelog-git)$/.test(generator)
    ? 'new entries will not start with their commit'
    : generator === '@changesets/changelog-github'
      ? 'new entries keep the link to their pull request, but will not thank their author or link to their commit'
      : `${generator} is not run, so new entries have only the text of their changeset`;
  const message = `${lost}, and updated dependencies are not listed; write anything that you want to keep into a fragment`;
  return [settings.note('changelog', message)];
}

/** changesets goes on to 1.0.0, where fraglog stays below it. */
function noteFirstMajor({ manifest }: Package, entries: readonly OldEntry[]): Problem[] {
  const entry = entries.find(({ kind }) => kind !== 'summary' && kind.level === 'major');
  if (!entry || !getText(getValue(parseJsonMapping(manifest), 'version'))?.startsWith('0.')) {
    return [];
  }
  const message =
    'before 1.0.0, "major" gives a minor bump; for 1.0.0, run "fraglog release --version 1.0.0" in the package\'s folder';
  return [noteImport(entry.file, 0, message)];
}

function listPackages(tree: Tree): Package[] {
  const workspace = readNpmWorkspace(tree.root);
  const members = workspace ? listNpmPackages(workspace) : [];
  const manifest = readManifestFile(tree, tree.root, 'package.json');
  const name = manifest && getText(getValue(parseJsonMapping(manifest), 'name'));
  if (!manifest || name === undefined || members.some(({ folder }) => folder === tree.root)) {
    return members;
  }
  return [...members, { name, folder: tree.root, manifest, isPrivate: members.length > 0 }];
}

function readText(
  file: SourceFile,
  from: number,
  findLink: FindLink,
): { text: string; start: number } {
  const { text, start } = trimText(file.text, from);
  const link = findLink(file, PULL_REQUEST.exec(text)?.[1]);
  if (link === undefined) return { text, start };
  const credits = text.match(CREDIT)?.map((line) => line.trim()) ?? [];
  const words = text.replace(PULL_REQUEST, '').replace(CREDIT, '').trim();
  const remarks = [writeLink(toShortLabel(link) ?? link, link, 'md'), ...credits];
  return { text: appendRemark(words, remarks, 'md'), start };
}

function readChangeset(
  file: SourceFile,
  projects: ReadonlyMap<string, OldProject>,
  findLink: FindLink,
  findings: OldToolData,
): OldFragment | undefined {
  const refuse = makeRefusal(findings, file);
  const match = FRONT_MATTER.exec(file.text);
  if (!match) {
    return refuse(
      0,
      'a changeset starts with its packages between two lines of "---"; fix it, and import again',
    );
  }
  const [from = 0, to = 0] = match.indices?.[1] ?? [];
  // Blanks keep the offsets of the whole file.
  const head = file.text.slice(0, from).replaceAll('-', ' ') + file.text.slice(from, to);
  const bumps = parseOldMapping({ ...file, text: head }, findings);
  if (!bumps) return undefined;
  const words = readText(file, match[0].length, findLink);
  const stem = dropExtension(path.basename(file.path));
  if (bumps.pairs.length === 0 && trimText(file.text, match[0].length).text !== '') {
    return void findings.problems.push(
      noteImport(
        file,
        0,
        'this changeset names no package, so no changelog would show it; name one and import again, or remove it',
      ),
    );
  }
  const entries: OldEntry[] = [];
  for (const { key, value } of bumps.pairs) {
    const project = projects.get(key.text);
    const kind = KINDS.find(({ name }) => name === getText(value));
    if (!project) {
      return refuse(
        key.start,
        `the workspace has no package "${key.text}"; fix the name, and import again`,
      );
    }
    if (!kind) return refuse(value.start, explainUnknownKind(getText(value) ?? '', KINDS));
    if (words.text === '' && !kind.isHidden) {
      return refuse(
        to,
        'this changeset bumps a version, but has no text; say what changed, and import again',
      );
    }
    if (words.text !== '') entries.push({ ...words, project, kind, file });
  }
  return { stem, entries, files: [file] };
}

/**
 * Between pre-releases, the changesets that one of them holds are in the changelog already. Once
 * that mode is left, they are pending again, for the final release.
 */
function listPending(tree: Tree, home: string, { problems, leftovers }: OldToolData): string[] {
  const file = readSettingsFile(tree, `${FOLDER}/pre.json`);
  const pre = file && new OldSettings(file, parseJson(file));
  const isInPre = pre?.choice('mode', ['pre', 'exit']) === 'pre';
  if (isInPre) {
    problems.push(
      pre.note(
        'mode',
        'fraglog has no mode for pre-releases; cut each with "fraglog release --version VERSION", or with --pre alpha, beta or rc; before the final one, set "mode" to "exit" and import again',
      ),
    );
  } else {
    leftovers.push({ file: home, what: "changesets' folder, and @changesets/cli in package.json" });
  }
  const released = new Set(isInPre ? pre.texts('changesets') : []);
  return (isInPre ? [home] : [home, path.join(home, 'pre')]).flatMap((folder) =>
    listOldNames(tree, folder)
      .filter(
        (name) =>
          name.endsWith('.md') && !NO_CHANGESET.test(name) && !released.has(dropExtension(name)),
      )
      .map((name) => path.join(folder, name)),
  );
}

function readChangesets(tree: Tree, git: GitOptions): OldToolData | undefined {
  const home = path.join(tree.root, FOLDER);
  if (tree.inspect(home) !== 'folder') return undefined;
  const config = readSettingsFile(tree, `${FOLDER}/config.json`);
  const settings = new OldSettings(config ?? makeSource(home), config && parseJson(config));
  const packages = listPackages(tree).map((found) => {
    const project: OldProject = {
      root: found.folder,
      changelog: 'CHANGELOG.md',
      format: 'md',
      markup: 'md',
      kinds: [...KINDS],
      heading: '{version}',
      stepsFromManifest: true,
    };
    return { ...found, project };
  });
  const findings = startFindings();
  const projects = new Map(packages.map(({ name, project }) => [name, project]));
  const findLink = makeLinkFinder(tree, settings, git);
  for (const pending of listPending(tree, home, findings)) {
    const file = readOldFile(tree, pending, findings);
    const fragment = file && readChangeset(file, projects, findLink, findings);
    if (fragment) findings.fragments.push(fragment);
  }
  const named = groupBy(
    findings.fragments.flatMap(({ entries }) => entries),
    ({ project }) => project,
  );
  const hasChangelog = (folder: string): boolean =>
    folder !== tree.root && tree.inspect(path.join(folder, 'CHANGELOG.md')) !== undefined;
  findings.projects = packages
    .filter(
      ({ isPrivate, folder, project }) => !isPrivate || named.has(project) || hasChangelog(folder),
    )
    .map(({ project }) => project);
  findings.sharedVersions = [settings.peek('fixed')]
    .flat()
    .map(keepTexts)
    .filter((names) => names.length > 0);
  if (findings.sharedVersions.length > 0 && tree.inspect(path.join(tree.root, CONFIG_PATH))) {
    const message =
      'the config already exists; make sure that it lists these groups under "shared_versions"';
    findings.problems.push(settings.note('fixed', message));
  }
  for (const [key, message] of Object.entries(WITHOUT_COUNTERPART)) {
    if (settings.list(key)?.length) {
      findings.problems.push(settings.note(key, `"${key}" is not converted: ${message}`));
    }
  }
  findings.problems.push(
    ...noteGenerator(settings),
    ...packages.flatMap((found) => noteFirstMajor(found, named.get(found.project) ?? [])),
  );
  return findings;
}

export const changesets: Importer = { name: 'changesets', read: readChangesets };
