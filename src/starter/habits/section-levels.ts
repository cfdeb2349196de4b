import { groupBy } from '../../base/order.js';
import { exceeds, type Level, LEVELS } from '../../model/levels.js';
import {
  findMeaning,
  guessMeaning,
  isCalledBreaking,
  isMarkedBreaking,
  toSectionName,
} from '../../model/section-meanings.js';
import type { VersionScheme } from '../../model/version-scheme.js';
import { finalVersion } from '../../model/versions.js';
import { guessLevel, type StarterSection } from '../plain-config.js';
import type { PastRelease } from './past-releases.js';

// What a section's name suggests yields to the steps that the project's releases took.

/** The step that a release took, and the sections that it held. */
export interface RecordedStep {
  level: Level;
  sections: Set<string>;
}

/** Habits change, so only so many of a section's newest releases count. */
const RELEASES_SAMPLED = 8;

/** Before 1.0.0 a minor version may hold anything. */
export function measureStep(versions: VersionScheme, from: string, to: string): Level {
  const [major, minor] = versions.parts(to).numbers;
  const [oldMajor, oldMinor] = versions.parts(from).numbers;
  if (major === oldMajor && minor === oldMinor) return 'patch';
  return major === oldMajor && major > 0 ? 'minor' : 'major';
}

function findSection(title: string, sections: readonly StarterSection[]): string | undefined {
  const name = toSectionName(title);
  const meaning = guessMeaning(title);
  const section =
    sections.find((other) => toSectionName(other.title) === name) ??
    sections.find((other) => meaning && guessMeaning(other.name, other.title) === meaning);
  return section?.name;
}

/** Newest first. What a pre-release held counts for its final version. */
export function listRecordedSteps(
  past: readonly PastRelease[],
  sections: readonly StarterSection[],
  versions: VersionScheme,
): RecordedStep[] {
  const finals = [
    ...groupBy(past, ({ version }) => version && finalVersion(versions, version)),
  ].flatMap(([version, releases]) => (version ? { version, releases } : []));
  finals.sort((a, b) => versions.compare(b.version, a.version));
  return finals.flatMap(({ version, releases }, index) => {
    const before = finals[index + 1]?.version;
    const titles = releases.flatMap(({ labels, items }) => [
      ...labels.filter(({ isEmpty }) => !isEmpty).map(({ title }) => title),
      ...(items.some(({ text }) => isMarkedBreaking(text)) ? ['breaking'] : []),
    ]);
    const held = new Set(titles.flatMap((title) => findSection(title, sections) ?? []));
    return before ? { level: measureStep(versions, before, version), sections: held } : [];
  });
}

/** Undefined where the record says nothing of the section. */
export function learnLevel(
  section: StarterSection,
  sections: readonly StarterSection[],
  steps: readonly RecordedStep[],
): Level | undefined {
  const guess = guessLevel(section);
  const isSurer = (other: StarterSection, level: Level): boolean =>
    exceeds(guessLevel(other), guess)
      ? !exceeds(level, guessLevel(other))
      : guess !== 'patch' &&
        guessMeaning(other.name, other.title) ===
          findMeaning(guess === 'major' ? 'breaking' : 'added');
  // A step that another section accounts for shows nothing about this one.
  const isExplained = ({ level, sections: held }: RecordedStep): boolean =>
    level !== 'patch' &&
    !exceeds(guess, level) &&
    sections.some((other) => other !== section && held.has(other.name) && isSurer(other, level));
  const levels = steps
    .filter((step) => step.sections.has(section.name))
    .slice(0, RELEASES_SAMPLED)
    .filter((step) => !isExplained(step))
    .map(({ level }) => level)
    .sort((a, b) => LEVELS.indexOf(a) - LEVELS.indexOf(b));
  const usual = levels[Math.floor((levels.length - 1) / 2)];
  if (usual === undefined) return undefined;
  const smaller = levels.filter((level) => exceeds(guess, level)).length;
  if (isCalledBreaking(section) && (smaller < 2 || smaller * 2 === levels.length)) return guess;
  if (guess === 'major') return usual === 'patch' && levels.length < 2 ? 'minor' : usual;
  // One feature in a patch release is a slip, and one minor release no rule.
  if (guess === 'minor') return usual === 'patch' && levels[1] === 'patch' ? 'patch' : guess;
  const isUnknown = !guessMeaning(section.name, section.title);
  const isAlwaysMinor = levels.length >= 2 && levels.every((level) => level === 'minor');
  return isUnknown && isAlwaysMinor ? 'minor' : guess;
}
