import type { Release } from '../model/changes.js';
import type { Naming } from '../model/ecosystem.js';
import type { Retirement } from '../model/retirement.js';
import type { Config } from '../project/config/config.js';
import { versionParts } from '../project/config/output-settings.js';
import type {
  ChangelogDocument,
  Coverage,
  NotesDocument,
  Notice,
  PortingGuideDocument,
  ReleaseNotes,
  VersionChange,
} from './model.js';
import { dropOutdatedRequirements } from './outdated-requirements.js';
import { portingStep } from './porting.js';
import { markSuperseded } from './ranges/superseded.js';
import { mergedNotes, releaseNotes, withAbsorbed } from './release-notes.js';
import type { ReleaseSource } from './release-source.js';

/** What every document of one project is built with. */
export interface DocumentContext {
  config: Config;
  naming: Naming;
  collection: string | undefined;
}

/** The releases that a selector picked, newest first. */
export interface Selection extends Coverage {
  sources: ReleaseSource[];
  /** The version that what is pending would get. */
  coming?: string | undefined;
}

/** What a guide learns from the project's source, and not from its history. */
export interface SourceChanges {
  retirements: Retirement[];
  requiresAnsible: VersionChange | null;
  notices: Notice[];
}

/** Every release, newest first, with its empty parts. `releases` is oldest first. */
export function allNotes(
  { config, naming }: DocumentContext,
  releases: readonly Release[],
): ReleaseNotes[] {
  return withAbsorbed(releases, config.versions).map((group) =>
    releaseNotes(dropOutdatedRequirements(group, config.versions), {
      sections: config.sections,
      naming,
      keepsEmpty: true,
      keepsOrder: config.keepsEntryOrder,
    }),
  );
}

function requireNewest([newest]: ReleaseNotes[]): ReleaseNotes {
  if (!newest) throw new Error('a document needs at least one release');
  return newest;
}

export function changelogDocument(
  { config }: DocumentContext,
  releases: ReleaseNotes[],
  ancestor: string | undefined,
  titleVersionDepth: number,
): ChangelogDocument {
  const { version, codename } = requireNewest(releases);
  const title = [
    config.title,
    version && versionParts(version, titleVersionDepth),
    codename && `"${codename}"`,
    'Release Notes',
  ];
  return {
    schema_version: 1,
    kind: 'changelog',
    title: title.filter(Boolean).join(' '),
    ancestor: config.mentionAncestor ? (ancestor ?? null) : null,
    releases,
  };
}

function rangeTitle({ from, to, unreleased, merged }: Coverage): string {
  if (!merged) return unreleased ? '(unreleased)' : `v${to}`;
  const end = unreleased ? 'unreleased' : `v${to}`;
  return from === null ? `up to ${end}` : `v${from} to ${end}`;
}

function selectedNotes(
  { config, naming, collection }: DocumentContext,
  { sources, merged, to, coming }: Selection,
  listRetirements: () => Retirement[],
): ReleaseNotes {
  const { sections, versions, title } = config;
  const notes = mergedNotes(
    sources,
    { sections, naming, keepsOrder: config.keepsEntryOrder },
    versions,
  );
  if (!merged) return notes;
  const end = to ?? coming ?? sources.find(({ version }) => version !== null)?.version ?? undefined;
  const places = sections.porting;
  return markSuperseded(notes, {
    sources,
    end,
    versions,
    places,
    collection,
    title,
    listRetirements,
  });
}

function pickCoverage({ from, to, unreleased, merged, gaps, notices }: Coverage): Coverage {
  return { from, to, unreleased, merged, gaps, notices };
}

/** `listRetirements` is called only for a range with deprecations. */
export function notesDocument(
  subject: DocumentContext,
  selection: Selection,
  listRetirements: () => Retirement[],
): NotesDocument {
  const release = selectedNotes(subject, selection, listRetirements);
  const codename = release.codename && !selection.merged ? ` "${release.codename}"` : '';
  const title = `${subject.config.title} ${rangeTitle(selection)}${codename}`;
  const { tasks } = portingStep(release, subject.config.sections.porting, subject.collection);
  return { schema_version: 1, kind: 'notes', title, ...pickCoverage(selection), release, tasks };
}

export function portingGuideDocument(
  subject: DocumentContext,
  selection: Selection,
  { retirements, requiresAnsible, notices }: SourceChanges,
): PortingGuideDocument {
  const notes = selectedNotes(subject, selection, () => retirements);
  return {
    schema_version: 1,
    kind: 'porting-guide',
    title: `${subject.config.title} ${rangeTitle(selection)} Porting Guide`,
    ...pickCoverage(selection),
    notices: [...selection.notices, ...notices],
    steps: [portingStep(notes, subject.config.sections.porting, subject.collection)],
    retirements,
    requires_ansible: requiresAnsible,
  };
}

/**
 * The guide that a release writes: one step for each release that asks something of the reader.
 * Nothing in it comes from a tag, so that every clone writes the same.
 */
export function wholePortingGuide(
  subject: DocumentContext,
  releases: ReleaseNotes[],
  ancestor: string | undefined,
  retirements: Retirement[],
): PortingGuideDocument {
  return {
    schema_version: 1,
    kind: 'porting-guide',
    title: `${subject.config.title} Porting Guide`,
    ...pickCoverage({
      from: ancestor ?? null,
      to: requireNewest(releases).version,
      unreleased: false,
      merged: false,
      gaps: [],
      notices: [],
    }),
    steps: releases
      .map((notes) => portingStep(notes, subject.config.sections.porting, subject.collection))
      .filter(({ sections }) => sections.length > 0),
    retirements,
    requires_ansible: null,
  };
}
