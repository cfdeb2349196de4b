import type { Problem } from '../../base/problem.js';
import type { SourceFile } from '../../base/source.js';
import type { DocumentStructure } from '../../generator/existing/survey.js';
import type { TextFormat } from '../../generator/formats/format.js';
import { chooseDateFormat } from '../../model/date-formats.js';
import type { StarterSettings } from '../emit-config.js';
import { noteImport } from '../not-imported.js';
import { learnEntryStyle } from './entries.js';
import { learnReleaseHeading, learnSectionTemplate } from './headings.js';
import type { PastRelease } from './past-releases.js';

const USUAL_DATE = '%Y-%m-%d';

/** The settings that make a new release look like the newest of a changelog. */
export function learnLook(
  file: SourceFile,
  survey: DocumentStructure,
  past: readonly PastRelease[],
  format: TextFormat,
  titles: readonly string[],
): { settings: StarterSettings; problems: Problem[] } {
  const { heading, template, isWhole } = learnReleaseHeading(survey, past, format);
  const day = past[0]?.day;
  const dateFormat = day && chooseDateFormat(past.flatMap((release) => release.day ?? []));
  const messages = [
    !isWhole &&
      'the headings of new releases will differ from this one; compare "fraglog release --dry-run", and set "release_template" if need be',
    day &&
      dateFormat === undefined &&
      `the form of ${day.text} is not clear, so new dates are written as YYYY-MM-DD; set "date_format" to change that`,
  ];
  const start = past[0]?.heading?.start ?? survey.parts[0]?.start ?? 0;
  return {
    settings: {
      release_heading: heading,
      release_template: template,
      date_format: dateFormat === USUAL_DATE ? undefined : dateFormat,
      section_template: learnSectionTemplate(survey, past, format, titles),
      ...learnEntryStyle(past),
    },
    problems: messages.flatMap((message) => (message ? noteImport(file, start, message) : [])),
  };
}
