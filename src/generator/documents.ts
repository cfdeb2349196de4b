import type { Release } from '../model/changes.js';
import type { Naming } from '../model/ecosystem.js';
import type { Retirement } from '../model/retirement.js';
import type { Config } from '../project/config/config.js';
import { versionParts } from '../project/config/output-settings.js';
import type {
  ChangelogDocument,
  Coverage,
  NotesDocument,
  PortingGuideDocument,
  ReleaseNotes,
} from './model.js';
import { portingStep } from './porting.js';
import { mergedNotes, releaseNotes, type Source, withAbsorbed } from './release-notes.js';

/** What every document of one project is built with. */
export interface Subject {
  config: Config;
  naming: Naming;
  collection: string | undefined;
}

/** The releases that a selector picked, newest first. */
export interface Selection extends Coverage {
  sources: Source[];
}

/** Every release, newest first, with its empty parts. `releases` is oldest first. */
export function allNotes(
  { config, naming }: Subject,
  releases: readonly Release[],
): ReleaseNotes[] {
  return withAbsorbed(releases, config.versions).map((group) =>
    releaseNotes(group, { sections: config.sections, naming, keepsEmpty: true }),
  );
}

function findNewest([newest]: ReleaseNotes[]): ReleaseNotes {
  if (!newest) throw new Error('a document needs at least one release');
  return newest;
}

export function changelogDocument(
  { config }: Subject,
  releases: ReleaseNotes[],
  ancestor: string | undefined,
  titleVersionDepth: number,
): ChangelogDocument {
  const { version, codename } = findNewest(releases);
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

function selectedNotes({ config, naming }: Subject, { sources, merged }: Selection): ReleaseNotes {
  return (merged ? mergedNotes : releaseNotes)(sources, { sections: config.sections, naming });
}

function pickCoverage({ from, to, unreleased, merged, gaps }: Coverage): Coverage {
  return { from, to, unreleased, merged, gaps };
}

export function notesDocument(subject: Subject, selection: Selection): NotesDocument {
  const release = selectedNotes(subject, selection);
  const codename = release.codename && !selection.merged ? ` "${release.codename}"` : '';
  const title = `${subject.config.title} ${rangeTitle(selection)}${codename}`;
  return { schema_version: 1, kind: 'notes', title, ...pickCoverage(selection), release };
}

export function portingGuideDocument(
  subject: Subject,
  selection: Selection,
  retirements: Retirement[],
): PortingGuideDocument {
  const notes = selectedNotes(subject, selection);
  return {
    schema_version: 1,
    kind: 'porting-guide',
    title: `${subject.config.title} ${rangeTitle(selection)} Porting Guide`,
    ...pickCoverage(selection),
    steps: [portingStep(notes, subject.config.sections.porting, subject.collection)],
    retirements,
  };
}

/** The guide that a release writes: one step for each release that asks something of the reader. */
export function wholePortingGuide(
  subject: Subject,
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
      to: findNewest(releases).version,
      unreleased: false,
      merged: false,
      gaps: [],
    }),
    steps: releases
      .map((notes) => portingStep(notes, subject.config.sections.porting, subject.collection))
      .filter(({ sections }) => sections.length > 0),
    retirements,
  };
}
