import path from 'node:path';
import type { SourceFile } from '../../base/source.js';
import { listed } from '../../base/text.js';
import type { Tree } from '../../files/tree.js';
import { hasYamlExtension } from '../../project/fragments/fragments.js';
import { refuseImport } from '../../starter/not-imported.js';
import {
  getPairs,
  getText,
  getValue,
  isNull,
  type YamlMap,
  type YamlNode,
} from '../../yaml/node.js';
import {
  explainUnknownKind,
  type Importer,
  makeRefusal,
  type OldFragment,
  type OldProject,
  type OldToolData,
  startFindings,
} from '../importer.js';
import {
  dropExtension,
  listComments,
  listOldNames,
  parseOldMapping,
  readOldFile,
  trimText,
} from '../old-files.js';
import { type OldSettings, parseYamlSettings, readSettingsFile } from '../old-settings.js';
import { type Fields, formatChange, hasLogic } from './formats.js';
import { describeProject, type FormattedKind, readKinds } from './settings.js';

const CONFIGS = ['.changie.yaml', '.changie.yml'];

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
  kinds: readonly FormattedKind[],
  findings: OldToolData,
): OldFragment | undefined {
  const root = parseOldMapping(file, findings);
  if (!root) return undefined;
  const locate = (key: string): number => getValue(root, key)?.start ?? 0;
  const refuse = makeRefusal(findings, file);
  const odd = findOddValue(root);
  if (odd) {
    return refuse(
      odd.start,
      'this is not in changie\'s format; move its words into "body" as text, and import again',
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
  findings: OldToolData,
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

function readChangie(tree: Tree): OldToolData | undefined {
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
          `fraglog allows one changelog per folder; move ${project.changelog} into a folder of its own, and import again`,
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
  for (const key of ['headerFormat', 'footerFormat', 'componentFormat'].filter((other) =>
    settings.text(other),
  )) {
    findings.problems.push(
      settings.note(
        key,
        `"${key}" is not converted; see fraglog's docs/templates.md for a layout of your own`,
      ),
    );
  }
  if (kinds.some(({ format }) => hasLogic(format))) {
    const message =
      'the logic of "changeFormat" is not run, so an entry is its body followed by the custom values; look over the new fragments for links and thanks';
    findings.problems.push(settings.note('changeFormat', message));
  }
  findings.leftovers.push(
    { file: config.path, what: "changie's settings" },
    { file: home, what: "changie's folder" },
  );
  return findings;
}

export const changie: Importer = { name: 'changie', read: readChangie };
