import type { VersionScheme } from '../../model/version-scheme.js';
import { findReleaseParts, WRITTEN_VERSION } from './release-parts.js';
import type { DocumentSyntax } from './syntax.js';

const MONTH = '(?:Jan|Feb|Mar|Apr|May|Jun|Jul|Aug|Sep|Oct|Nov|Dec)[a-z]*\\.?';
const DAY = '\\d\\d?(?:st|nd|rd|th)?';
/** A day in another form keeps its place in the heading, and is written as YYYY-MM-DD from now on. */
const DATE = new RegExp(
  `\\d{4}([-/])\\d\\d\\1\\d\\d|\\b(?:${MONTH} ${DAY}|${DAY} ${MONTH}),? \\d{4}`,
);

/**
 * The `release_heading` that a changelog's newest release follows, if its heading holds nothing
 * else that changes from one release to the next.
 */
export function findHeadingForm(
  text: string,
  syntax: DocumentSyntax,
  versions: VersionScheme,
): string | undefined {
  const parts = findReleaseParts(text, syntax.findHeadings(text), versions);
  const forms = parts.slice(0, 2).flatMap(({ heading }) => {
    const unlinked = heading?.text.replace(/\]\([^()\s]*\)/, ']').replaceAll('\\', '');
    return (
      unlinked
        ?.replace(DATE, '{date}')
        .replace(WRITTEN_VERSION, '{version}')
        .replace('[v{version}]', '[{version}]') ?? []
    );
  });
  const [form, earlier = form] = forms;
  if (!form?.includes('{version}')) return undefined;
  const isPlain = /^\D*$/.test(form) && !/[`<>*]|:\w+:/.test(form);
  const hasOwnWords = /[a-z]{4}/i.test(form.replace(/\{\w+\}|version|released?/gi, ''));
  return isPlain && (earlier === form || !hasOwnWords) ? form : undefined;
}
