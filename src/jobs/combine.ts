import path from 'node:path';
import { combinedDocument, type Member } from '../generator/combined.js';
import { writeDocument } from '../generator/formats.js';
import type { CombinedDocument, DocumentFormat, Gap } from '../generator/model.js';
import { mergedNotes } from '../generator/release-notes.js';
import { readOwnTemplates } from '../generator/liquid/templates.js';
import { FraglogError } from '../base/failure.js';
import { byCodePoint } from '../base/order.js';
import type { Problem } from '../base/problem.js';
import { Folder, readStats } from '../files/folder.js';
import { findRelease, type History } from '../project/history/history.js';
import {
  installedNames,
  installedVersion,
  readInstalledHistory,
} from '../ansible/distribution/installed.js';
import { isCollectionName, type Pins, readPins } from '../ansible/distribution/pins.js';
import { semanticVersions } from '../model/versions.js';
import { arrangeForPorting } from '../generator/porting.js';
import { Grader } from '../validator/grade.js';
import type { Reading } from './notes.js';
import { gapBetween, releasesBetween } from '../generator/ranges.js';

export interface CombineOptions {
  /** An `ansible_collections` folder. */
  collections: string;
  /** Files of pins. `to` defaults to what is installed. */
  from: string;
  to?: string | undefined;
  portingGuide?: boolean | undefined;
  format?: DocumentFormat | undefined;
  strict?: boolean | undefined;
}

const versions = semanticVersions();

/** Where a history falls short of the range, at either end. */
function shortfalls(name: string, history: History, from: string, to: string): Gap[] {
  const [oldest, newest] = [history.releases[0]?.version, history.releases.at(-1)?.version];
  if (oldest === undefined || newest === undefined)
    return [gapBetween(from, to, 'its changelog holds no release', name)];
  const lower = (a: string, b: string): string => (versions.compare(a, b) < 0 ? a : b);
  const gaps: Gap[] = [];
  if (history.ancestor !== undefined && versions.compare(from, history.ancestor) < 0) {
    gaps.push(
      gapBetween(
        from,
        lower(history.ancestor, to),
        `its changelog starts after ${history.ancestor}`,
        name,
      ),
    );
  } else if (
    history.ancestor === undefined &&
    versions.compare(from, oldest) < 0 &&
    from !== '0.0.0'
  ) {
    gaps.push({
      collection: name,
      from,
      to: oldest,
      message: `${name}: its changelog starts at ${oldest}, so any version between ${from} and that is missing.`,
    });
  }
  if (versions.compare(newest, to) < 0) {
    gaps.push(
      gapBetween(
        lower(from, newest) === from ? newest : from,
        to,
        `its changelog ends at ${newest}`,
        name,
      ),
    );
  } else if (gaps.length === 0 && !findRelease(history, versions, to)) {
    gaps.push({
      collection: name,
      from,
      to,
      message: `${name}: its changelog has no release ${to}.`,
    });
  }
  return gaps;
}

function upgraded(
  folder: string,
  name: string,
  from: string,
  to: string,
  warnings: Problem[],
): Pick<Member, 'notes' | 'porting' | 'gaps'> {
  try {
    const installed = readInstalledHistory(folder, name, versions);
    if (typeof installed === 'string') return { gaps: [gapBetween(from, to, installed, name)] };
    const { history, sections } = installed;
    const notes = mergedNotes(releasesBetween(history.releases, versions, from, to), {
      sections,
      naming: { prefix: `${name}.`, flatmap: true },
    });
    const places = notes.releases.map(({ version }) => history.pairs.get(version!)!);
    const isInRange = ({ rule, range }: Problem): boolean =>
      rule === 'history-version' ||
      places.some(({ key, value }) => key.start <= range.start && range.start <= value.end);
    const invalid = history.warnings.filter(isInRange);
    for (const problem of invalid) warnings.push(problem);
    const broken =
      invalid.length > 0
        ? [
            {
              collection: name,
              from,
              to,
              message: `${name}: parts of its changelog are not valid, and are left out.`,
            },
          ]
        : [];
    return {
      notes,
      porting: arrangeForPorting(notes, sections.porting),
      gaps: [...shortfalls(name, history, from, to), ...broken],
    };
  } catch (error) {
    if (!(error instanceof FraglogError)) throw error;
    for (const problem of error.causes) warnings.push({ ...problem, severity: 'warning' });
    return { gaps: [gapBetween(from, to, 'its changelog cannot be read', name)] };
  }
}

/** A new pin that is not exact stands for what is installed. */
function readMember(
  folder: string,
  name: string,
  before: Pins,
  after: Pins,
  warnings: Problem[],
): Member {
  const isNamed = isCollectionName(name);
  const exact = (text: string | undefined): string | undefined => versions.clean(text ?? '');
  const [older, pinned] = [before.get(name), after.get(name)];
  const newer =
    exact(pinned) ??
    (after.has(name) && isNamed ? installedVersion(folder, name) : undefined) ??
    pinned;
  const head = { name, from: exact(older) ?? older ?? null, to: newer ?? null, gaps: [] };
  if (!before.has(name) || !after.has(name))
    return { ...head, change: before.has(name) ? 'removed' : 'added' };
  const [from, to] = [exact(older), exact(newer)];
  const gap = (message: string): Gap[] => [
    { collection: name, from: head.from, to: head.to, message: `${name}: ${message}.` },
  ];
  if (from === undefined || to === undefined || !isNamed) {
    return {
      ...head,
      change: 'unknown',
      gaps: gap('its changes are missing, because it is not pinned by name to exact versions'),
    };
  }
  const order = versions.compare(from, to);
  if (order > 0)
    return {
      ...head,
      change: 'downgraded',
      gaps: gap(`it goes back from ${from} to ${to}, which no changelog describes`),
    };
  return order === 0
    ? { ...head, change: 'unchanged' }
    : { ...head, change: 'upgraded', ...upgraded(folder, name, from, to, warnings) };
}

/** One document for many collections. Templates come from `changelogs/templates` in the working folder. */
export async function combineCollections(
  options: CombineOptions,
): Promise<Reading<CombinedDocument>> {
  const given = path.resolve(options.collections);
  if (!readStats(given)?.isDirectory())
    throw new FraglogError(
      `there is no folder ${options.collections}; name an ansible_collections folder`,
    );
  const nested = path.join(given, 'ansible_collections');
  const folder = readStats(nested)?.isDirectory() ? nested : given;
  const before = readPins(path.resolve(options.from));
  const after =
    options.to === undefined
      ? new Map(installedNames(folder).map((name) => [name, undefined]))
      : readPins(path.resolve(options.to));
  const warnings: Problem[] = [];
  const members: Member[] = [];
  for (const name of [...new Set([...before.keys(), ...after.keys()])].sort(byCodePoint)) {
    members.push(readMember(folder, name, before, after, warnings));
  }
  const document = combinedDocument(members, options.portingGuide ?? false);
  const own = readOwnTemplates(new Folder(path.resolve('.')));
  const passed = new Grader(undefined, options).pass(warnings, document.gaps);
  return {
    document,
    text: await writeDocument(document, options.format ?? 'md', own),
    warnings: passed,
  };
}
