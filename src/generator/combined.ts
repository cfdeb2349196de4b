import type { Retirement } from '../model/retirement.js';
import { DEFAULT_SECTIONS } from '../model/sections.js';
import type {
  CollectionChange,
  CombinedDocument,
  Gap,
  Notice,
  ReleaseNotes,
  Section,
  VersionChange,
} from './model.js';
import { listTasks, PORTING_TITLES } from './porting.js';

/** One collection of a distribution. Only an upgraded one has notes. */
export interface Member extends Omit<CollectionChange, 'additions' | 'requires_ansible'> {
  notes?: ReleaseNotes;
  /** The same entries, as its porting guide arranges them. */
  porting?: Section[];
  gaps: Gap[];
  notices?: Notice[];
  retirements?: Retirement[];
  requiresAnsible?: VersionChange | null;
}

function listMemberSections({ notes }: Member): Section[] {
  if (!notes) return [];
  const entries = notes.releases.flatMap(({ summary, version }) =>
    summary ? [{ text: summary, version }] : [],
  );
  return [
    { name: DEFAULT_SECTIONS.summary, title: DEFAULT_SECTIONS.summaryTitle, entries },
    ...notes.sections,
  ];
}

/** The usual sections in their usual order, then those of single collections. */
function allTitles(members: Member[]): Map<string, string> {
  const titles = new Map([
    [DEFAULT_SECTIONS.summary, DEFAULT_SECTIONS.summaryTitle],
    ...DEFAULT_SECTIONS.titles,
  ]);
  for (const { name, title } of members.flatMap(listMemberSections)) {
    if (!titles.has(name)) titles.set(name, title);
  }
  return titles;
}

export function combinedDocument(
  members: Member[],
  portingGuide: boolean,
  core: VersionChange | null,
): CombinedDocument {
  const sections = Array.from(
    portingGuide ? Object.entries(PORTING_TITLES) : allTitles(members),
    ([name, title]) => ({
      name,
      title,
      groups: members.flatMap((member) => {
        const own = portingGuide ? (member.porting ?? []) : listMemberSections(member);
        const entries = own.find((section) => section.name === name)?.entries ?? [];
        return entries.length > 0 ? [{ subject: member.name, entries }] : [];
      }),
    }),
  ).filter(({ groups }) => groups.length > 0);
  return {
    schema_version: 1,
    kind: 'combined',
    title: portingGuide ? 'Porting Guide' : 'Release Notes',
    porting_guide: portingGuide,
    collections: members.map(({ name, from, to, change, notes, requiresAnsible }) => ({
      name,
      from,
      to,
      change,
      additions: portingGuide ? [] : (notes?.additions ?? []),
      requires_ansible: requiresAnsible ?? null,
    })),
    tasks: listTasks(sections),
    sections,
    gaps: members.flatMap(({ gaps }) => gaps),
    notices: members.flatMap(({ notices = [] }) => notices),
    core,
    retirements: members.flatMap(({ name, retirements = [] }) =>
      retirements.map((row) => ({ collection: name, ...row })),
    ),
  };
}
