import path from 'node:path';
import { BUILTIN } from '../../ansible/full-name.js';
import { assessImpact } from '../../ansible/impact/assess.js';
import { isCoreCompared, makeBuiltinTest } from '../../ansible/impact/core-upgrade.js';
import { makeNameTest, mayBeGrouped } from '../../ansible/impact/resolve.js';
import type { Upgrades } from '../../ansible/impact/upgrade.js';
import { SETTING } from '../../ansible/playbooks/ansible-config.js';
import { readCoreRouting } from '../../ansible/playbooks/core-routing.js';
import { findCoreFolder } from '../../ansible/playbooks/find-core.js';
import { findUses } from '../../ansible/playbooks/find-uses.js';
import { listRoleFolders } from '../../ansible/playbooks/path-settings.js';
import { findRaisedRequirement, isFloorRaised } from '../../ansible/requires-ansible.js';
import type { ImpactOptions } from '../../api/impact.js';
import { readVariable } from '../../base/environment.js';
import { FraglogError } from '../../base/failure.js';
import { byCodePoint } from '../../base/order.js';
import type { Problem, Range } from '../../base/problem.js';
import { type SourceFile, toPosition } from '../../base/source.js';
import { Folder, readStats } from '../../files/folder.js';
import { relativePath } from '../../files/paths.js';
import type { DocumentFormat } from '../../generator/formats/format-table.js';
import { FINDING_LEVELS, type ImpactDocument } from '../../generator/impact-model.js';
import { writeImpact } from '../../generator/impact-report.js';
import { stateVerdict } from '../../generator/impact-summary.js';
import { readOwnTemplates } from '../../generator/liquid/templates.js';
import { Grader } from '../../validator/grade.js';
import {
  listDoubts,
  listHiddenCopies,
  listLacks,
  listUnmet,
  noteUnmet,
  NOTHING_SEARCHED,
} from './doubts.js';
import { toImpactProblem, toUnreadProblem } from './impact-rules.js';
import { readUpgrades } from './read-upgrades.js';
import { describeRunPlace, findSides } from './sides.js';

export interface ImpactOutcome {
  document: ImpactDocument;
  /** The findings, for annotations and the exit code. */
  problems: Problem[];
  /** What was not read, for annotations. */
  unread: Problem[];
  /** Of the changelogs of the collections in use. */
  warnings: Problem[];
  /** The summary in one line. */
  verdict: string;
  write: (format: DocumentFormat) => string;
}

function requirePaths(cwd: string, given: readonly string[] = []): string[] {
  const missing = given.find((name) => !readStats(path.resolve(cwd, name)));
  if (missing !== undefined) {
    throw new FraglogError(`there is no file or folder ${missing}; check the path`);
  }
  return given.length === 0 ? [cwd] : given.map((name) => path.resolve(cwd, name));
}

/** Those that change, or are in use. Ansible's folders may hold a hundred others. */
function describeCollections(
  upgrades: Upgrades,
  isUsed: (name: string) => boolean,
): ImpactDocument['collections'] {
  const core = upgrades.get(BUILTIN);
  const coreVersion = isCoreCompared(core) ? core?.member.to : undefined;
  const shown = [...upgrades.values()].filter(
    ({ member, isCore }) =>
      !isCore && (isUsed(member.name) || !['unchanged', 'added'].includes(member.change)),
  );
  return shown.map((upgrade) => {
    const { name, from, to, change } = upgrade.member;
    const before = isUsed(name) ? upgrade.openBefore() : undefined;
    const after = before && upgrade.openAfter();
    const raised =
      before && after?.isExact
        ? findRaisedRequirement(before.tree.files, after.specs.tree.files)
        : null;
    const isMet = coreVersion && raised?.to && !isFloorRaised(coreVersion, raised.to);
    return {
      name,
      from,
      to,
      change,
      requires_ansible: isMet ? null : raised,
      in_use: isUsed(name),
    };
  });
}

/** What an upgrade of Ansible does to a repository of playbooks. Nothing is run or downloaded. */
export function findImpact(options: ImpactOptions): ImpactOutcome {
  const cwd = path.resolve(options.cwd ?? '.');
  const paths = requirePaths(cwd, options.paths);
  const place = describeRunPlace(cwd, paths, options);
  const sides = findSides(place, options);
  const { upgrades, pinned, warnings } = readUpgrades(cwd, sides, options);
  const core = upgrades.get(BUILTIN);
  // Any version of ansible-core tells better where a short name leads than none.
  const router =
    sides.now.core ??
    sides.old.core ??
    findCoreFolder(readVariable(options.env ?? {}, 'PATH') ?? '');
  const routing = router === undefined ? undefined : readCoreRouting(router);
  const search = findUses(
    paths,
    {
      core: routing,
      has: makeNameTest(upgrades),
      isBuiltin: makeBuiltinTest(core, routing),
      mayBeGrouped: (name) => mayBeGrouped(upgrades, name),
      collections: [...pinned],
      findRoot: (collection) => upgrades.get(collection)?.findRoot(),
    },
    (project) => listRoleFolders(place, project),
  );
  const { uses, unread, isEmpty } = search;
  const assessment = assessImpact(search, upgrades);
  const { findings, inUse, entries, uncertain, leftOut } = assessment;
  const toLine = (file: SourceFile, at: Range): { file: string; line: number } => ({
    file: relativePath(cwd, file.path),
    line: toPosition(file, at.start).line,
  });
  const changes = inUse.flatMap((name) => upgrades.get(name)?.readChanges() ?? []);
  const sorted = findings.sort(
    (a, b) =>
      FINDING_LEVELS.indexOf(a.level) - FINDING_LEVELS.indexOf(b.level) ||
      byCodePoint(a.use.file.path, b.use.file.path) ||
      a.at.start - b.at.start,
  );
  const facts = { isEmpty, unmet: listUnmet(inUse, upgrades) };
  const document: ImpactDocument = {
    schema_version: 1,
    kind: 'impact',
    title: 'Impact of the Upgrade',
    collections: describeCollections(upgrades, (name) => inUse.includes(name)),
    core: {
      from: core?.member.from ?? null,
      to: core?.member.to ?? null,
      compared: isCoreCompared(core),
    },
    uses: uses
      .filter(({ type }) => type !== SETTING)
      .map(({ type, plugin, file, at }) => ({ type, plugin, ...toLine(file, at) })),
    findings: sorted.map(({ level, use: { type, plugin, file }, at, message, doubts }) => ({
      level,
      type,
      plugin,
      ...toLine(file, at),
      message,
      doubts,
    })),
    entries,
    uncertain_entries: uncertain,
    left_out: leftOut,
    unread: [...assessment.unread, ...unread].map(({ file, at, reason }) => ({
      ...toLine(file, at),
      message: reason,
    })),
    gaps: changes.flatMap(({ gaps }) => gaps),
    notices: [
      ...(isEmpty ? [NOTHING_SEARCHED] : []),
      ...facts.unmet.map(noteUnmet),
      ...listHiddenCopies(cwd, sides.now.collections, inUse, upgrades),
      ...listLacks(options.from, sides.old.pinned, inUse),
      ...listDoubts(inUse, upgrades, routing !== undefined),
      ...assessment.notices,
      ...changes.flatMap(({ notices = [] }) => notices),
    ],
  };
  return {
    document,
    problems: sorted.map((finding) => toImpactProblem(finding, options.strict)),
    unread: [...assessment.unread, ...unread].map(toUnreadProblem),
    warnings: new Grader(undefined).grade(warnings),
    verdict: stateVerdict(document, facts),
    write: (format) => writeImpact(document, facts, format, readOwnTemplates(new Folder(cwd))),
  };
}
