import type { VersionScheme } from '../../model/versions.js';
import { findReleaseParts, WRITTEN_VERSION } from './release-parts.js';
import type { DocumentSyntax } from './syntax.js';

const DATE = /\d{4}-\d\d-\d\d/;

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
