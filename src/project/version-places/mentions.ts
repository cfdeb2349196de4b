import path from 'node:path';
import { once } from '../../base/once.js';
import type { Range } from '../../base/problem.js';
import { lineEnd, lineStart, type SourceFile } from '../../base/source.js';
import type { VersionScheme } from '../../model/version-scheme.js';
import { approximateVersion } from '../../model/versions.js';
import { documentFiles } from '../config/document-files.js';
import type { LoadedProject } from '../loaded-project.js';
import { findRepositoryPage } from '../repository-page.js';
import { simplifyName } from '../tags/tag-names.js';

// Versions in any text, and which of them may be a project's statement of its own.

export interface VersionMention extends Range {
  text: string;
  /** The end of what stands before it on its line, without the numbers, which may change. */
  lead: string;
}

const VERSION =
  /(?<!\d\.?)\d{1,9}(?:\.\d{1,9}){1,3}(?!\.?\d)(?:[._-]?(?:alpha|beta|rc|pre|post|dev|snapshot|[abc](?=\d))(?![a-z])(?:[.-]?\d+)?|-[a-z]+\.\d+){0,3}/gi;
export const LEAD_LENGTH = 40;

const RECORD_OF_RELEASES =
  /(?:^|\/)(?:change[-_]?logs?|changes|history|news|release[-_]?notes|releases|whats[-_]?new)(?:[-_.][^/]*\.(?:md|rst|txt)|\.(?:md|markdown|rst|txt|adoc|ya?ml))?$|(?:^|\/)(?:changelogs?|changelog\.d|\.changes|release[-_]?notes|node_modules|_?vendor)\//i;
const LIST_OF_DEPENDENCIES =
  /[.-]lock(?:\.\w+)?$|shrinkwrap|^go\.(?:mod|sum)$|(?:requirements|constraints).*\.(?:txt|in)$/i;
const MANIFEST = /^(?:package\.json|composer\.json|Cargo\.toml|pyproject\.toml|setup\.cfg)$/;
const RANGE_OPERATOR = /(?:[=<>~!]=|~>|[\^~@])\s?v?$/;
/** `.. versionadded:: 1.2.0` stays true after the next release. */
const TELLS_OF_THE_PAST =
  /(?:since|added|changed|deprecated|removed|introduced|new in)(?:[ _]in)?(?:[ _]version)?\W{0,5}v?$/i;

export function listMentions(text: string): VersionMention[] {
  return Array.from(text.matchAll(VERSION), ({ 0: found, index: start }) => {
    const before = text.slice(Math.max(0, start - 4 * LEAD_LENGTH), start);
    const lead = before
      .slice(lineStart(before, before.length))
      .replace(VERSION, '')
      .replace(/[\da-f]{7,}|\d+/g, '')
      .trimStart()
      .slice(-LEAD_LENGTH);
    return { start, end: start + found.length, text: found, lead };
  });
}

/** `1.2` is not taken for 1.2.0: it mostly names the whole line of releases. */
export function readMention(
  versions: VersionScheme,
  { text }: Pick<VersionMention, 'text'>,
  like: string,
): string | undefined {
  const countParts = (version: string): number =>
    /^[\d.]*\d/.exec(version)?.[0].split('.').length ?? 0;
  const version = approximateVersion(versions, text);
  const isShort = countParts(text) < Math.min(3, countParts(like)) && /^[\d.]+$/.test(text);
  return isShort ? undefined : version;
}

/** A changelog, the project's or another's, and code that was copied in. The path is from the root. */
export function isOthersRecord({ config }: LoadedProject, file: string): boolean {
  return RECORD_OF_RELEASES.test(file) || documentFiles(config).includes(file);
}

function holdsName(text: string, nameOrPath: string): boolean {
  const name = simplifyName(path.basename(nameOrPath));
  return name !== '' && ` ${simplifyName(text)} `.includes(` ${name} `);
}

/** In a manifest, a version is the project's under a key such as `version`, outside the dependencies. */
function isDependencyIn({ text }: SourceFile, { start, lead }: VersionMention): boolean {
  const table = text.lastIndexOf('\n[', start) + 1;
  return (
    !/^["']?\w*(?:version|current)["']?\s*[:=]/i.test(lead) ||
    text.slice(table, lineEnd(text, table)).includes('dependencies')
  );
}

export type OwnVersionTest = (file: SourceFile, mention: VersionMention) => boolean;

/** Refuses the pin of another package, and a remark on when something came or went. */
export function makeOwnVersionTest({ project, manifest, config }: LoadedProject): OwnVersionTest {
  const findPage = once(() => findRepositoryPage(project, manifest) ?? '');
  return (file, mention) => {
    const { text } = file;
    const { start, lead } = mention;
    if (TELLS_OF_THE_PAST.test(lead)) return false;
    const name = path.basename(file.path);
    const isPin =
      LIST_OF_DEPENDENCIES.test(name) ||
      RANGE_OPERATOR.test(lead) ||
      (MANIFEST.test(name) && isDependencyIn(file, mention));
    if (!isPin) return true;
    // A lock file has a package's name on the line above its version.
    const line = lineStart(text, start);
    const from = /^\W*version\W*$/.test(lead) ? lineStart(text, Math.max(0, line - 2)) : line;
    const words = text.slice(Math.max(from, start - 4 * LEAD_LENGTH), start);
    return (
      holdsName(words, manifest?.name ?? config.title) ||
      holdsName(words, project.root) ||
      holdsName(words, findPage())
    );
  };
}
