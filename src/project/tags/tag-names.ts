import path from 'node:path';
import { groupBy } from '../../base/order.js';
import type { Manifest } from '../../model/manifest.js';
import { approximateVersion, requireVersion } from '../../model/versions.js';
import type { Config } from '../config/config.js';
import type { Project } from '../project.js';

/** What the names of a project's tags are held against. */
export interface TagOwner {
  project: Project;
  config: Config;
  manifest: Manifest | undefined;
}

/** A tag that names a version. */
export interface VersionTag {
  name: string;
  version: string;
  /** As `tag_template` would write it. */
  template: string;
  /**
   * `own` by the template or the project's name; `bare` names no project; `other` has some other
   * word.
   */
  form: 'own' | 'bare' | 'other';
}

const PLACEHOLDER = '{version}';
/** The version starts at the first number that has a dot behind it, and no digit or dot before. */
const PREFIX_AND_VERSION = /^(.*?)(?<![\d.!]|[^\W\d_](?<!(?:^|[\W_])v))((?:\d+!)?\d+\.\d.*)$/i;
const ANY_PROJECT = /^(?:|rel|releases?|ver|versions?)$/;

export function fillTagTemplate(template: string, version: string): string {
  return template.replaceAll(PLACEHOLDER, version);
}

export function simplifyName(name: string): string {
  return name
    .toLowerCase()
    .replace(/[^a-z\d]+/g, ' ')
    .trim();
}

/** What stands before the version in a tag or its template, without marks and without `v`. */
export function extractWord(prefix: string): string {
  return simplifyName(prefix.replace(PLACEHOLDER, '')).replace(/(?:^| )v$/, '');
}

/** As `widget`, `@acme/widget`, `acme.widget` or `packages/widget`. */
function makeOwnWordTest({ project, manifest }: TagOwner): (word: string) => boolean {
  const name = manifest?.name ?? '';
  const names = [name, name.replace(/^@.*\//, ''), `${manifest?.namespace ?? ''}.${name}`].map(
    simplifyName,
  );
  const folders = simplifyName(project.root.replaceAll(path.sep, '/'));
  return (word) => names.includes(word) || folders.endsWith(` ${word}`);
}

function parseByTemplate(
  { versions }: Config,
  template: string,
  name: string,
): VersionTag | undefined {
  const [before = '', after = ''] = template.split(PLACEHOLDER);
  if (!name.startsWith(before) || !name.endsWith(after)) return undefined;
  const version = approximateVersion(
    versions,
    name.slice(before.length, name.length - after.length),
  );
  return version === undefined ? undefined : { name, version, template, form: 'own' };
}

const groupsByList = new WeakMap<readonly string[], Map<string, string[]>>();

/**
 * The tags that may be those of a package below the top. Packages that share a list of tags also
 * share the work of sorting it.
 */
export function dropOthersTags(owner: TagOwner, names: readonly string[]): readonly string[] {
  const { config, manifest } = owner;
  if (config.tagTemplate !== undefined) return names;
  const groups =
    groupsByList.get(names) ??
    groupBy(names, (name) => extractWord(PREFIX_AND_VERSION.exec(name)?.[1] ?? ''));
  groupsByList.set(names, groups);
  const isOwn = makeOwnWordTest(owner);
  const isLikely = (word: string, first = ''): boolean =>
    ANY_PROJECT.test(word) ||
    isOwn(word) ||
    first.startsWith(`${manifest?.name}@`) ||
    first.includes('/v');
  return [...groups].flatMap(([word, group]) => (isLikely(word, group[0]) ? group : []));
}

export function parseTag(owner: TagOwner, name: string): VersionTag | undefined {
  const { config } = owner;
  if (config.tagTemplate !== undefined) return parseByTemplate(config, config.tagTemplate, name);
  // A package may be called `release` or `oauth-2.0`.
  const exact =
    name.includes('@') && owner.manifest?.name && `${owner.manifest.name}@${PLACEHOLDER}`;
  const named = exact && !/@v\d[^@]*$/i.test(name) && parseByTemplate(config, exact, name);
  if (named) return named;
  const [, prefix = '', written = ''] =
    PREFIX_AND_VERSION.exec(name) ?? /^(v?)(\d{1,3})$/.exec(name) ?? [];
  const version = approximateVersion(config.versions, written);
  if (version === undefined) return undefined;
  const word = prefix && extractWord(prefix);
  const form = ANY_PROJECT.test(word) ? 'bare' : makeOwnWordTest(owner)(word) ? 'own' : 'other';
  return { name, version, template: prefix + PLACEHOLDER, form };
}

/** The version that a tag stands for, if it is written exactly and may be the project's. */
export function versionOfTag(owner: TagOwner, name: string): string | undefined {
  const tag = parseTag(owner, name);
  if (!tag) {
    return owner.config.tagTemplate === undefined ? owner.config.versions.clean(name) : undefined;
  }
  return tag.form !== 'other' && name.includes(tag.version) ? tag.version : undefined;
}

/** Cleans a version that the user gave, perhaps as the name of its tag. */
export function requireVersionOrTag(owner: TagOwner, text: string, source: string): string {
  return versionOfTag(owner, text) ?? requireVersion(owner.config.versions, text, source);
}
