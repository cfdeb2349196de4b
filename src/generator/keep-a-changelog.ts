import { salvageFile } from '../base/problem.js';
import { buildCompareLink, parseCompareStart } from '../model/links.js';
import type { LoadedProject } from '../project/loaded-project.js';
import { findRepositoryPage } from '../project/repository-page.js';
import { fillTagTemplate, parseTag } from '../project/tags/tag-names.js';
import { readRenderedFile } from './existing/existing-files.js';
import type { TextFormat } from './formats/format.js';
import { LINK_LABEL } from './house-style.js';
import type { ReleaseNotes } from './model.js';

// What the Keep a Changelog layout adds to a changelog.

const INTRODUCTION = 'All notable changes to this project are listed here, the newest first.';
/** Every release repeats its headings, and an entry takes one line however long. */
const LINT_SETTINGS = '<!-- markdownlint-disable MD013 MD024 -->';

/** What a new file starts with. From then on it is the project's to change. */
export function writeOpening({ name, writer }: TextFormat): string {
  const title = writer.heading({ text: 'Changelog', level: 0, anchor: '', kind: undefined });
  return [title, INTRODUCTION, ...(name === 'md' ? [LINT_SETTINGS] : [])].join('\n\n') + '\n';
}

/** By a release's version, the one that its link in the file starts from now. */
function readLinkStarts(loaded: LoadedProject, file: string): Map<string, string | undefined> {
  const text = salvageFile(readRenderedFile(loaded.project, file))?.text ?? '';
  return new Map(
    Array.from(text.matchAll(/^\[v?([^\]\s]+)\]: (\S+)/gm), ([, version = '', link = '']) => {
      const tag = parseCompareStart(link);
      return [version, tag && parseTag(loaded, tag)?.version];
    }),
  );
}

/** The definitions that make each `[1.2.0]` of a Markdown heading a link. */
export function listCompareLinks(
  loaded: LoadedProject,
  releases: readonly ReleaseNotes[],
  file: string,
): string[] {
  const { project, config, manifest, history } = loaded;
  const label = /\[v?\{version\}\](?!\()/.exec(config.releaseTemplate ?? '')?.[0];
  const isLinked = config.releaseTemplate ? label : config.releaseHeading.includes(LINK_LABEL);
  const page = isLinked ? findRepositoryPage(project, manifest) : undefined;
  if (page === undefined) return [];
  const { versions, tagTemplate = '{version}' } = config;
  const tags = loaded.openTags();
  const nameTag = (version: string): string =>
    tags?.findLikely(version) ?? tags?.nameNewTag(version) ?? fillTagTemplate(tagTemplate, version);
  const starts = readLinkStarts(loaded, file);
  const isFinal = (version: string): boolean => !versions.isPrerelease(version);
  const findPrevious = (version: string, below: string | undefined): string | undefined => {
    const own =
      below ??
      history.releases.findLast(
        (other) => isFinal(other.version) && versions.compare(other.version, version) < 0,
      )?.version ??
      history.ancestor;
    const tagged = tags?.findHighestBetween(own, version, isFinal)?.version;
    // A backport that is tagged later, or a clone without the tag, must not change a link.
    const written = starts.get(version);
    const isKept =
      written !== undefined &&
      own !== undefined &&
      versions.compare(written, own) >= 0 &&
      versions.compare(written, version) < 0;
    return isKept ? written : (tagged ?? own);
  };
  return releases.flatMap(({ version }, index) => {
    if (version === null) return [];
    const previous = findPrevious(version, releases[index + 1]?.version ?? undefined);
    const link = buildCompareLink(page, nameTag(version), previous && nameTag(previous));
    return `${fillTagTemplate(label ?? LINK_LABEL, version)}: ${link}`;
  });
}
