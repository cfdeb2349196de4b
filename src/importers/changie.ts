import path from 'node:path';
import { makeSource, type SourceFile } from '../base/source.js';
import { listed } from '../base/text.js';
import { isWithin, relativePath } from '../files/paths.js';
import { readLeniently, type Tree } from '../files/tree.js';
import { chooseFormatName } from '../generator/rendered/changelog-name.js';
import { LEVELS } from '../model/levels.js';
import { toSectionName } from '../model/section-meanings.js';
import { hasYamlExtension } from '../project/fragments/fragments.js';
import { fitsTemplate } from '../project/manifests/bump/version-files.js';
import type { VersionFile } from '../project/manifests/python-version.js';
import { getPairs, getText, getValue, isNull, type YamlMap, type YamlNode } from '../yaml/node.js';
import { type Fields, findFieldUrl, formatChange, toPlaceholders } from './changie-formats.js';
import {
  explainUnknownKind,
  type Findings,
  type Importer,
  type Kind,
  makeUntitledKind,
  noteImport,
  type OldFragment,
  type OldProject,
  refuseImport,
  startFindings,
} from './importer.js';
import {
  dropExtension,
  listComments,
  listOldNames,
  parseOldMapping,
  readOldFile,
  trimText,
} from './old-files.js';
import {
  matchesName,
  type OldSettings,
  parseYamlSettings,
  readSettingsFile,
  toHeadingForm,
} from './old-settings.js';

const CONFIGS = ['.changie.yaml', '.changie.yml'];

/** A kind with the format of its entries. */
type Formatted = Kind & { format: string; keys: string[] };

function readKinds(settings: OldSettings): Formatted[] {
  const format = settings.text('changeFormat') ?? '{{.Body}}';
  const kinds = settings.children('kinds').map((table): Formatted => {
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
  return tree
    .list(folder)
    .filter(({ name }) => matchesName(name, [path.basename(target)]))
    .map(({ name }) => path.join(folder, name));
}

/** A replacement becomes one of `version_files` if the file holds a version in its form today. */
function readVersionFiles(
  tree: Tree,
  table: OldSettings,
  root: string,
  prefix: string,
  { problems }: Findings,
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
          `the replacement in ${written} is not converted, since no version stands there in that form; if --bump is to write it, list it under "version_files"`,
        ),
      );
    }
    return usable.map((target) => ({ file: relativePath(root, target), template }));
  });
}

function describeProject(
  tree: Tree,
  settings: OldSettings,
  table: OldSettings | undefined,
  home: string,
  findings: Findings,
): OldProject {
  const written =
    (table ? table.text('changelog') : settings.text('changelogPath')) || 'CHANGELOG.md';
  const file = settings.resolve(tree, 'changelogPath', written);
  const root = table ? path.dirname(file) : tree.root;
  const folder = path.join(home, table?.text('key') ?? '');
  const batched = listOldNames(tree, folder).filter((name) => /^v?\d+\.\d/.test(name));
  const prefix = batched.some((name) => /^\d/.test(name)) ? '' : 'v';
  const merged = readLeniently(tree, relativePath(tree.root, file)).text;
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
  return {
    root,
    changelog: relativePath(root, file),
    format,
    markup: format,
    kinds: [],
    heading: toHeadingForm(toPlaceholders(settings.text('versionFormat') ?? '', prefix)),
    issueUrl: findFieldUrl(changeFormat, 'Custom.Issue'),
    versionFiles: readVersionFiles(tree, table ?? settings, root, prefix, findings),
  };
}

function readFields(root: YamlMap): Fields {
  const own = ['Body', 'Component', 'Kind', 'Project'].map(
    (name) => [name, getValue(root, name.toLowerCase())] as const,
  );
  const custom = Array.from(
    getPairs(getValue(root, 'custom')),
    ([key, { value }]) => [`Custom.${key}`, value] as const,
  );
  const filled = [...own, ...custom].map(
    ([name, node]) => [name, getText(node)?.trim() ?? ''] as const,
  );
  return new Map(filled.filter(([, value]) => value !== ''));
}

/** The first value that `readFields` would pass over. */
function findOddValue(root: YamlMap): YamlNode | undefined {
  const custom = getValue(root, 'custom');
  const known = /^(?:body|component|kind|project|time|custom)$/;
  const pairs = [...root.pairs, ...(custom?.kind === 'map' ? custom.pairs : [])];
  return (
    root.pairs.find(({ key }) => !known.test(key.text))?.key ??
    pairs.find(({ value }) =>
      value === custom ? value.kind !== 'map' && !isNull(value) : value.kind !== 'scalar',
    )?.value
  );
}

function readChange(
  file: SourceFile,
  projects: ReadonlyMap<string, OldProject>,
  kinds: readonly Formatted[],
  findings: Findings,
): OldFragment | undefined {
  const root = parseOldMapping(file, findings);
  if (!root) return undefined;
  const locate = (key: string): number => getValue(root, key)?.start ?? 0;
  const refuse = (start: number, cause: string): undefined =>
    void findings.problems.push(refuseImport(file, start, cause));
  const odd = findOddValue(root);
  if (odd) {
    return refuse(
      odd.start,
      'changie writes nothing like this; move its words into "body" as text, and import again',
    );
  }
  const fields = readFields(root);
  const written = fields.get('Kind') ?? '';
  const kind = kinds.find(({ keys }) =>
    keys.some((key) => key.normalize() === written.normalize()),
  );
  const project = projects.get(fields.get('Project') ?? '') ?? projects.get('');
  if (!kind) {
    return refuse(
      locate('kind'),
      explainUnknownKind(
        written,
        kinds.map((other) => ({ ...other, name: other.keys[0] ?? '' })),
      ),
    );
  }
  if (!project) {
    return refuse(
      locate('project'),
      `this is for none of the projects ${listed([...projects.keys()])}; name one under "project", and import again`,
    );
  }
  const text = formatChange(kind.format, fields, project.markup);
  return {
    stem: dropExtension(path.basename(file.path)),
    entries: text === '' ? [] : [{ project, kind, text, file, start: locate('body') }],
    files: [file],
    comments: listComments(file, root),
  };
}

/** The words that changie would put above and below the next release. */
function readSummaries(
  tree: Tree,
  settings: OldSettings,
  pending: string,
  findings: Findings,
): OldFragment[] {
  const [project] = findings.projects;
  return ['versionHeaderPath', 'versionFooterPath'].flatMap((key) => {
    const target = settings.resolve(tree, key, path.join(pending, settings.text(key) ?? ''));
    const file = tree.inspect(target) === 'file' ? readOldFile(tree, target, findings) : undefined;
    if (!file || !project) return [];
    if (file.text.includes('{{') || findings.projects.length > 1) {
      findings.problems.push(
        refuseImport(
          file,
          0,
          'this text is not converted; give its words to "fraglog release --summary", and remove it',
        ),
      );
      return [];
    }
    const words = trimText(file.text);
    return {
      stem: 'summary',
      entries: words.text === '' ? [] : [{ ...words, project, kind: 'summary', file }],
      files: [file],
    };
  });
}

function readChangie(tree: Tree): Findings | undefined {
  const config = CONFIGS.map((name) => readSettingsFile(tree, name)).find(Boolean);
  if (!config) return undefined;
  const settings = parseYamlSettings(config);
  const home = settings.resolve(tree, 'changesDir', settings.text('changesDir') ?? '.changes');
  const pending = settings.resolve(
    tree,
    'unreleasedDir',
    path.join(home, settings.text('unreleasedDir') ?? 'unreleased'),
  );
  const findings = startFindings();
  const kinds = readKinds(settings);
  const tables = settings.children('projects');
  const projects = new Map<string, OldProject>();
  for (const table of tables.length > 0 ? tables : [undefined]) {
    const project = { ...describeProject(tree, settings, table, home, findings), kinds };
    if (findings.projects.some(({ root }) => root === project.root)) {
      findings.problems.push(
        settings.note(
          'projects',
          `a folder holds one changelog in fraglog; move ${project.changelog} into a folder of its own, and import again`,
        ),
      );
      continue;
    }
    projects.set(table?.text('key') ?? '', project);
    findings.projects.push(project);
  }
  for (const name of listOldNames(tree, pending).filter(hasYamlExtension)) {
    const file = readOldFile(tree, path.join(pending, name), findings);
    const fragment = file && readChange(file, projects, kinds, findings);
    if (fragment) findings.fragments.push(fragment);
  }
  findings.fragments.push(...readSummaries(tree, settings, pending, findings));
  for (const key of ['headerFormat', 'footerFormat'].filter((other) => settings.text(other))) {
    findings.problems.push(
      settings.note(
        key,
        `"${key}" is not converted; see fraglog's docs/templates.md for a layout of your own`,
      ),
    );
  }
  findings.leftovers.push(
    { file: config.path, what: "changie's settings" },
    { file: home, what: "changie's folder" },
  );
  return findings;
}

export const changie: Importer = { name: 'changie', read: readChangie };
