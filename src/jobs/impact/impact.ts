import path from 'node:path';
import { requireCollectionsFolder } from '../../ansible/distribution/installed.js';
import { splitFullName } from '../../ansible/full-name.js';
import { assessImpact } from '../../ansible/impact/assess.js';
import { makeNameTest, mayBeGrouped } from '../../ansible/impact/resolve.js';
import type { Upgrades } from '../../ansible/impact/upgrade.js';
import { listCollectionFolders } from '../../ansible/playbooks/collection-paths.js';
import {
  CORE_ROUTING_FILE,
  type CoreRouting,
  readCoreRouting,
} from '../../ansible/playbooks/core-routing.js';
import { findCoreFolder } from '../../ansible/playbooks/find-core.js';
import { findUses } from '../../ansible/playbooks/find-uses.js';
import { findRaisedRequirement } from '../../ansible/requires-ansible.js';
import type { ImpactOptions } from '../../api/impact.js';
import { FraglogError } from '../../base/failure.js';
import { byCodePoint } from '../../base/order.js';
import type { Problem, Range } from '../../base/problem.js';
import { type SourceFile, toPosition } from '../../base/source.js';
import { Folder, readStats } from '../../files/folder.js';
import { relativePath } from '../../files/paths.js';
import type { DocumentFormat } from '../../generator/formats/format-table.js';
import { arrangeImpact } from '../../generator/impact-layout.js';
import { FINDING_LEVELS, type ImpactDocument } from '../../generator/impact-model.js';
import { readOwnTemplates } from '../../generator/liquid/templates.js';
import { writeDocument } from '../../generator/write-document.js';
import { Grader } from '../../validator/grade.js';
import { listDoubts } from './doubts.js';
import { toImpactProblem } from './impact-rules.js';
import { readUpgrades } from './read-upgrades.js';

export interface ImpactOutcome {
  document: ImpactDocument;
  /** The findings, for annotations and the exit code. */
  problems: Problem[];
  /** Of the collections' changelogs. */
  warnings: Problem[];
  write: (format: DocumentFormat) => string;
}

function requirePaths(cwd: string, given: readonly string[] = []): string[] {
  const missing = given.find((name) => !readStats(path.resolve(cwd, name)));
  if (missing !== undefined) {
    throw new FraglogError(`there is no file or folder ${missing}; check the path`);
  }
  return given.length === 0 ? [cwd] : given.map((name) => path.resolve(cwd, name));
}

function openCore(
  cwd: string,
  { ansibleCore, env }: ImpactOptions,
): { folder: string; routing: CoreRouting } | undefined {
  const folder =
    ansibleCore === undefined ? findCoreFolder(env?.PATH ?? '') : path.resolve(cwd, ansibleCore);
  const routing = folder === undefined ? undefined : readCoreRouting(folder);
  if (folder !== undefined && routing) return { folder, routing };
  if (ansibleCore === undefined) return undefined;
  throw new FraglogError(
    `there is no ${CORE_ROUTING_FILE} in ${ansibleCore}; name the folder that "ansible --version" shows as its python module location`,
  );
}

function findFolders(
  cwd: string,
  paths: string[],
  core: string | undefined,
  { collections, env = {} }: ImpactOptions,
): string[] {
  if (collections !== undefined) return [requireCollectionsFolder(cwd, collections)];
  const folders = listCollectionFolders({
    cwd,
    paths,
    env,
    home: env.HOME ?? env.USERPROFILE ?? cwd,
    core,
  });
  if (folders.length > 0) return folders;
  throw new FraglogError(
    'no collection is installed where Ansible would look; install the new versions with "ansible-galaxy collection install", or name their folder with --collections',
  );
}

/** Those that change, or are in use. Ansible's folders may hold a hundred others. */
function describeCollections(
  upgrades: Upgrades,
  isUsed: (name: string) => boolean,
): ImpactDocument['collections'] {
  const shown = [...upgrades.values()].filter(
    ({ member }) => isUsed(member.name) || !['unchanged', 'added'].includes(member.change),
  );
  return shown.map((upgrade) => {
    const { name, from, to, change } = upgrade.member;
    const before = isUsed(name) ? upgrade.openBefore() : undefined;
    const after = before && upgrade.openAfter();
    const raised =
      before && after?.isExact
        ? findRaisedRequirement(before.tree.files, after.specs.tree.files)
        : null;
    return { name, from, to, change, requires_ansible: raised };
  });
}

/** What an upgrade of collections does to a repository of playbooks. Nothing is run or downloaded. */
export function findImpact(options: ImpactOptions): ImpactOutcome {
  const cwd = path.resolve(options.cwd ?? '.');
  const paths = requirePaths(cwd, options.paths);
  const core = openCore(cwd, options);
  const { upgrades, pinned, warnings } = readUpgrades(
    cwd,
    findFolders(cwd, paths, core?.folder, options),
    options,
  );
  const { uses, unread } = findUses(paths, {
    core: core?.routing,
    has: makeNameTest(upgrades),
    mayBeGrouped: (name) => mayBeGrouped(upgrades, name),
    collections: [...pinned],
  });
  const { findings, entries, uncertain, leftOut } = assessImpact(uses, upgrades);
  const toLine = (file: SourceFile, at: Range): { file: string; line: number } => ({
    file: relativePath(cwd, file.path),
    line: toPosition(file, at.start).line,
  });
  const used = new Set(uses.map(({ plugin }) => splitFullName(plugin).collection));
  const members = [...upgrades.values()].map(({ member }) => member);
  const sorted = findings.sort(
    (a, b) =>
      FINDING_LEVELS.indexOf(a.level) - FINDING_LEVELS.indexOf(b.level) ||
      byCodePoint(a.use.file.path, b.use.file.path) ||
      a.at.start - b.at.start,
  );
  const document: ImpactDocument = {
    schema_version: 1,
    kind: 'impact',
    title: 'Impact of the Upgrade',
    collections: describeCollections(upgrades, (name) => used.has(name)),
    uses: uses.map(({ type, plugin, file, at }) => ({ type, plugin, ...toLine(file, at) })),
    findings: sorted.map(({ level, use: { type, plugin, file }, at, message }) => ({
      level,
      type,
      plugin,
      ...toLine(file, at),
      message,
    })),
    entries,
    uncertain_entries: uncertain,
    left_out: leftOut,
    unread: unread.map(({ file, at, reason }) => ({ ...toLine(file, at), message: reason })),
    gaps: members.flatMap(({ gaps }) => gaps),
    notices: [
      ...listDoubts(uses, upgrades, core !== undefined),
      ...members.flatMap(({ notices = [] }) => notices),
    ],
  };
  return {
    document,
    problems: sorted.map((finding) => toImpactProblem(finding, options.strict)),
    warnings: new Grader(undefined).grade(warnings),
    write: (format) =>
      writeDocument(
        document,
        format,
        readOwnTemplates(new Folder(cwd)),
        format === 'json' ? {} : arrangeImpact(document),
      ),
  };
}
