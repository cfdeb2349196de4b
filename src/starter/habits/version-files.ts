import path from 'node:path';
import { unlessFailed } from '../../base/attempt.js';
import { globTest } from '../../base/globs.js';
import { groupBy } from '../../base/order.js';
import type { Problem, Range } from '../../base/problem.js';
import { lineEnd, lineStart, type SourceFile } from '../../base/source.js';
import type { FileChange } from '../../files/change.js';
import { isWithin, relativePath } from '../../files/paths.js';
import { DEVELOPMENT_SUFFIX } from '../../model/versions.js';
import type { ReleaseSettings } from '../../project/config/release-settings.js';
import type { LoadedProject } from '../../project/loaded-project.js';
import { planBump } from '../../project/manifests/bump/bump.js';
import { BumpedFiles } from '../../project/manifests/bump/replacement.js';
import {
  findByTemplate,
  findLoneVersion,
  findVersion,
  readSecondManifest,
} from '../../project/manifests/bump/version-files.js';
import {
  isOthersRecord,
  listMentions,
  makeOwnVersionTest,
  type VersionMention,
} from '../../project/version-places/mentions.js';
import { listMovedLines } from '../../project/version-places/moved-lines.js';
import { locateMovedLines, readOwnFile } from '../../project/version-places/places.js';
import { noteImport } from '../not-imported.js';
import { listBumpedFiles, type ListedFile } from './bump-settings.js';
import { makeVersionTemplate } from './version-template.js';

// Learns `version_files` from the last release, and from the settings of a tool for bumping.

type VersionFiles = ReleaseSettings['versionFiles'];
type Place = Range & { file: SourceFile };

const OWN_VERSION_KEY = /^(?:current_version|current|version) *[=:]/i;
const RELEASE_DATE = /^\W*(?:date[-_ ]?released|release[-_ ]?date)\W+\d{4}-\d\d-\d\d/im;
/** No project has it, so each place that a bump would write shows as a change. */
const TRIAL_VERSION = '987654.0.0';

function expandGlob(loaded: LoadedProject, name: string): string[] {
  if (!/[*?]/.test(name)) return [path.posix.normalize(name)];
  const tracked = loaded.openTags()?.repository.fields('ls-files', '-z') ?? [];
  return tracked.filter(globTest([name.replace(/^\.\//, '')]));
}

/** The places in a listed file: the current version, on a line with the words that are searched for. */
function locateListed(
  file: SourceFile,
  search: string,
  isCurrent: (mention: VersionMention) => boolean,
): Place[] {
  const wanted = search.split('\n').find((line) => /\{\w*version\}/.test(line)) ?? search;
  const words = wanted.replace(/\{[^}]*\}|\[[^\]]*\]|\\./g, ' ').match(/[a-z_]{3,}/gi) ?? [];
  return listMentions(file.text)
    .filter(isCurrent)
    .filter(({ start }) => {
      const line = file.text.slice(lineStart(file.text, start), lineEnd(file.text, start));
      return words.length === 0 || words.some((word) => line.includes(word));
    })
    .map(({ start, end }) => ({ file, start, end }));
}

function readListedPlaces(
  loaded: LoadedProject,
  latest: string | undefined,
  problems: Problem[],
): Place[] {
  const mayBeOwn = makeOwnVersionTest(loaded);
  const listed = listBumpedFiles(loaded.project.tree, problems);
  const known = [loaded.manifest?.version, latest].filter((version) => version !== undefined);
  // The tool keeps the version among its own settings too.
  const own = [...new Set(listed.map(({ settings }) => settings))].flatMap((file) =>
    listMentions(file.text)
      .filter((mention) => OWN_VERSION_KEY.test(mention.lead))
      .filter(({ lead, text }) => /^current/i.test(lead) || known.includes(text))
      .filter((mention) => mayBeOwn(file, mention))
      .map((mention) => ({ ...mention, file })),
  );
  const current = [...known, ...own.map(({ text }) => text)];
  const locate = ({ name, search, settings }: ListedFile): Place[] => {
    if (isOthersRecord(loaded, path.posix.normalize(name))) return [];
    const places = expandGlob(loaded, name)
      .filter((other) => !isOthersRecord(loaded, other))
      .flatMap((other) => readOwnFile(loaded, other) ?? [])
      .flatMap((file) =>
        locateListed(
          file,
          search,
          (mention) => current.includes(mention.text) && mayBeOwn(file, mention),
        ),
      );
    const message = `the current version was not found in ${name}; to have --bump update that file, list it under "version_files"`;
    if (places.length === 0) {
      problems.push(noteImport(settings, Math.max(0, settings.text.indexOf(name)), message));
    }
    return places;
  };
  return [...own, ...listed.flatMap(locate)];
}

function tryBump(loaded: LoadedProject, files: VersionFiles, latest?: string): FileChange[] {
  const config = { ...loaded.config, versionFiles: files };
  const trial = { ...loaded, config, project: { ...loaded.project, config } };
  const { project, manifest } = loaded;
  const earlier = [manifest?.version ?? [], latest ?? []].flat();
  const bump = {
    root: project.root,
    name: manifest?.name,
    version: TRIAL_VERSION,
    earlier,
    lastFinal: undefined,
    ranges: [],
    scope: {},
  };
  const edits = unlessFailed(() => planBump(trial, bump));
  return edits ? new BumpedFiles().add([...edits.replacements, ...edits.own]) : [];
}

/** Leaves out the places whose lines a bump changes already, as those of a lock file. */
function dropWritten(places: readonly Place[], changes: readonly FileChange[]): Place[] {
  const getLine = (text: string, index: number): string | undefined => text.split('\n')[index];
  return places.filter(({ file, start }) => {
    const after = changes.find((change) => change.path === file.path)?.after?.text;
    const index = file.text.slice(0, start).split('\n').length - 1;
    return after === undefined || getLine(after, index) === getLine(file.text, index);
  });
}

function describePlaces(name: string, places: readonly Place[], problems: Problem[]): VersionFiles {
  const files: VersionFiles = [];
  const covered = new Set<number>();
  for (const place of places) {
    const { file, start, end } = place;
    if (covered.has(start)) continue;
    covered.add(start);
    const template = makeVersionTemplate(file, place, places);
    if (template !== undefined) {
      files.push({ file: name, template });
      for (const found of findByTemplate(file, template)) covered.add(found.start);
    } else if (
      findLoneVersion(file) ??
      findVersion(file, file.text.slice(start, end)).length === 1
    ) {
      files.push({ file: name });
    } else {
      const message =
        'this version cannot be told apart from others in the file, so --bump leaves it; change it by hand at each release';
      problems.push(noteImport(file, start, message));
    }
  }
  return files;
}

/** What a release did to these files beside writing the version. */
function noteLeftToDo(places: readonly Place[], wasReleased: boolean): Problem[] {
  const dates = [...new Set(places.map(({ file }) => file))].flatMap((file) => {
    const start = file.text.search(RELEASE_DATE);
    const message =
      '--bump updates the version in this file, but not this date; change it yourself';
    return start < 0 ? [] : noteImport(file, start, message);
  });
  const coming = places.find(({ file, start, end }) =>
    DEVELOPMENT_SUFFIX.test(file.text.slice(start, end)),
  );
  if (!coming || !wasReleased) return dates;
  const message =
    'after a release, this project goes on to a development version; --bump replaces that, and setting the next one is left to you';
  return [...dates, noteImport(coming.file, coming.start, message)];
}

/** The config's `version_files` and more. `others` are the roots of the packages beside this one. */
export function learnVersionFiles(
  loaded: LoadedProject,
  latest: string | undefined,
  others: readonly string[],
): { files: VersionFiles; problems: Problem[] } {
  const { project, config } = loaded;
  const { root } = project;
  const problems: Problem[] = [];
  const isOwn = ({ file }: Place): boolean =>
    !others.some((other) => !isWithin(other, root) && isWithin(other, file.path));
  const isPast = (version: string): boolean =>
    latest !== undefined && config.versions.compare(version, latest) <= 0;
  const moved = locateMovedLines(loaded, listMovedLines(loaded, isPast, true)).filter(isOwn);
  for (const { file, start } of moved.filter((place) => place.moved.form !== 'whole')) {
    const message =
      'the last release changed this line, which has the version in a form that --bump cannot write; change it by hand at each release';
    problems.push(noteImport(file, start, message));
  }
  const whole = moved.filter((place) => place.moved.form === 'whole');
  const all = [...whole, ...readListedPlaces(loaded, latest, problems).filter(isOwn)];
  problems.push(...noteLeftToDo(all, whole.length > 0));
  const manifests = all
    .filter(({ file }) => file.path !== loaded.manifest?.file.path)
    .filter(({ file, start }) => readSecondManifest(file)?.versionRange?.start === start)
    .map(({ file }) => relativePath(root, file.path));
  const known = [...config.versionFiles, ...Array.from(new Set(manifests), (file) => ({ file }))];
  const rest = all.length > 0 ? dropWritten(all, tryBump(loaded, known, latest)) : [];
  const learnt = Array.from(groupBy(rest, ({ file }) => relativePath(root, file.path))).flatMap(
    ([name, places]) => describePlaces(name, places, problems),
  );
  return { files: [...known, ...learnt], problems };
}
