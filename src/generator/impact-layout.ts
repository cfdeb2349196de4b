import { byCodePoint, groupBy } from '../base/order.js';
import { counted } from '../base/text.js';
import { escapeRst } from '../markup/rst/write-inline.js';
import { PORTING_PLACES } from '../model/sections.js';
import {
  FINDING_LEVELS,
  type FindingLevel,
  type ImpactDocument,
  type ImpactEntry,
  type ImpactFacts,
  type ImpactFinding,
} from './impact-model.js';
import { countPlaces, summarizeImpact } from './impact-summary.js';
import { toTitleLine } from './liquid/blocks.js';
import type { Entry, GroupedSection } from './model.js';
import { PORTING_TITLES } from './porting.js';

// What the template of `impact` receives beside the document.

const TITLES: Record<FindingLevel, string> = {
  breaks: 'Breaks',
  deprecated: 'Deprecated',
  changed: 'Changed',
};
const PLACES_SHOWN = 3;
const PLAIN_NAME = /^[\w./:=@+-]+(?: [\w./:=@+-]+)*$/;

function writeCode(text: string): string {
  return PLAIN_NAME.test(text) ? `\`\`${text}\`\`` : escapeRst(text);
}

/** A name that stands alone in quotes becomes code. */
function writeMessage(message: string): string {
  const parts = toTitleLine(message).split(/(?<=^|[ (])"([\w./:=@+-]+)"(?=$|[ .,;:)])/);
  return parts
    .map((part, index) =>
      index % 2 === 1 ? writeCode(part) : part.replace(/\S(?:.*\S)?/, (words) => escapeRst(words)),
    )
    .join('');
}

function writePlace({ file, line }: { file: string; line: number }): string {
  return writeCode(toTitleLine(`${file}:${line}`));
}

/** One message, with all the places that it is about. */
interface Cause extends Entry {
  count: number;
  /** Only where they are too many to stand in the text. */
  folded: Entry[] | null;
}

interface Placed {
  file: string;
  line: number;
  message: string;
}

function toEntry(text: string): Entry {
  return { text, version: null };
}

function groupPlaces(items: readonly Placed[]): [message: string, places: string[]][] {
  return Array.from(
    groupBy(items, ({ message }) => message),
    ([message, group]) => [writeMessage(message), [...new Set(group.map(writePlace))]],
  );
}

function withPlaces(message: string, places: readonly string[]): Entry {
  return toEntry(`${message}\n\n${places.map((place) => `- ${place}`).join('\n')}`);
}

/** Each message once, with its places below it. */
function listByMessage(items: readonly Placed[]): Entry[] {
  return groupPlaces(items).map(([message, places]) => withPlaces(message, places));
}

function listCauses(items: readonly Placed[]): Cause[] {
  return groupPlaces(items).map(([message, places]) =>
    places.length > PLACES_SHOWN
      ? { ...toEntry(message), count: places.length, folded: places.map(toEntry) }
      : { ...withPlaces(message, places), count: places.length, folded: null },
  );
}

/** The fewest doubts come first, and of those what has the most places. */
function arrangeFindings(findings: readonly ImpactFinding[]): GroupedSection[] {
  return FINDING_LEVELS.map((level) => {
    const byCause = groupBy(
      findings.filter((finding) => finding.level === level),
      ({ plugin, message }) => `${plugin} ${message}`,
    );
    const ordered = [...byCause]
      .map(([key, own]) => ({
        key,
        own,
        doubts: own.reduce((least, one) => Math.min(least, one.doubts), Infinity),
      }))
      .sort(
        (a, b) => a.doubts - b.doubts || b.own.length - a.own.length || byCodePoint(a.key, b.key),
      );
    const groups = [...groupBy(ordered, ({ doubts }) => doubts).values()]
      .flatMap((alike) => [
        ...groupBy(
          alike.flatMap(({ own }) => own),
          ({ plugin }) => plugin,
        ),
      ])
      .map(([subject, own]) => ({ subject, entries: listByMessage(own), causes: listCauses(own) }));
    return { name: level, title: TITLES[level], groups };
  }).filter(({ groups }) => groups.length > 0);
}

function arrangeEntries(entries: readonly ImpactEntry[]): GroupedSection[] {
  return PORTING_PLACES.map((name) => {
    const byCollection = groupBy(
      entries.filter(({ section }) => section === name),
      ({ collection }) => collection,
    );
    const groups = Array.from(byCollection, ([subject, own]) => ({ subject, entries: own }));
    return { name, title: PORTING_TITLES[name], groups };
  }).filter(({ groups }) => groups.length > 0);
}

export function arrangeImpact(
  document: ImpactDocument,
  facts: ImpactFacts,
): Record<string, unknown> {
  const { findings, uses } = document;
  const plugins = new Set(uses.map(({ type, plugin }) => `${type} ${plugin}`));
  const files = new Set(uses.map(({ file }) => file));
  return {
    ...summarizeImpact(document, facts),
    places: Object.fromEntries(
      FINDING_LEVELS.map((level) => [level, countPlaces(document, level)]),
    ),
    failing: counted(countPlaces(document, 'breaks'), 'place'),
    usage: `${counted(uses.length, 'use')} of ${counted(plugins.size, 'plugin')}, in ${counted(files.size, 'file')}`,
    finding_sections: arrangeFindings(findings),
    entry_sections: arrangeEntries(document.entries),
    uncertain_sections: arrangeEntries(document.uncertain_entries),
    unread_entries: listByMessage(document.unread),
    unread_causes: listCauses(document.unread),
  };
}
