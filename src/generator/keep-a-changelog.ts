import { buildCompareLink } from '../model/links.js';
import { highestVersion } from '../model/versions.js';
import type { Config } from '../project/config/config.js';
import type { LoadedProject } from '../project/loaded-project.js';
import { findRepositoryPage } from '../project/repository-page.js';
import { fillTagTemplate } from '../project/tags/tag-names.js';
import type { TextFormat } from './formats/format.js';
import type { ReleaseNotes } from './model.js';

// What the Keep a Changelog layout adds to a changelog.

const LINK_LABEL = '[{version}]';
const INTRODUCTION = 'All notable changes to this project are listed here, the newest first.';
/** Every release repeats its headings, and an entry takes one line however long. */
const LINT_SETTINGS = '<!-- markdownlint-disable MD013 MD024 -->';

/** What a new file starts with. From then on it is the project's to change. */
export function writeOpening({ name, writer }: TextFormat): string {
  const title = writer.heading({ text: 'Changelog', level: 0, anchor: '', kind: undefined });
  return [title, INTRODUCTION, ...(name === 'md' ? [LINT_SETTINGS] : [])].join('\n\n') + '\n';
}

/** A release without a date loses the words that would lead up to one. */
export function fillHeading(
  { releaseHeading, title }: Config,
  format: string,
  { version, release_date: date }: ReleaseNotes,
): string {
  const dated =
    date === null ? releaseHeading.replace(/(?<=\{version\}\]?).*\{date\}.*/, '') : releaseHeading;
  const template = format === 'md' ? dated : dated.replace(LINK_LABEL, '{version}');
  const values: Record<string, string | null> = { version, date, name: title };
  return template.replace(/\{(version|date|name)\}/g, (_, key: string) => values[key] ?? '');
}

/** The definitions that make each `[1.2.0]` of a Markdown heading a link. */
export function listCompareLinks(
  loaded: LoadedProject,
  releases: readonly ReleaseNotes[],
): string[] {
  const { project, config, manifest, history } = loaded;
  const page = config.releaseHeading.includes(LINK_LABEL)
    ? findRepositoryPage(project, manifest)
    : undefined;
  if (page === undefined) return [];
  const { versions, tagTemplate = '{version}' } = config;
  const tags = loaded.openTags();
  const nameTag = (version: string): string =>
    tags?.findLikely(version) ?? tags?.nameNewTag(version) ?? fillTagTemplate(tagTemplate, version);
  const findFirstBelow = (version: string): string | undefined => {
    const known = [
      history.ancestor ?? [],
      tags?.listVersions() ?? [],
      history.releases.map((one) => one.version),
    ].flat();
    const below = known.filter(
      (other) => versions.compare(other, version) < 0 && !versions.isPrerelease(other),
    );
    return highestVersion(versions, below);
  };
  return releases.flatMap(({ version }, index) => {
    if (version === null) return [];
    const previous = releases[index + 1]?.version ?? findFirstBelow(version);
    return `[${version}]: ${buildCompareLink(page, nameTag(version), previous && nameTag(previous))}`;
  });
}
