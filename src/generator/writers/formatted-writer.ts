import { escapeMarkdownText } from '../../markup/markdown/escape.js';
import { cleanMarkdown, joinItems } from '../../markup/markdown/write-clean.js';
import { parseSphinx } from '../../markup/rst/parse-rst.js';
import { cleanWriter } from './clean-writer.js';
import type { Writer } from './writer.js';

/** The brackets around a release's version make it a link. */
function writeReleaseTitle(text: string): string {
  const [before = '', label = '', after = ''] = text.split(/(\[\d[\w.+!-]*\])(.*)/);
  const escapePart = (part: string): string =>
    part.replace(/\S(?:.*\S)?/, (words) => escapeMarkdownText(words));
  return escapePart(before) + label + escapePart(after);
}

/** `[Fix] words` can be neither a check box nor a definition. */
const ESCAPED_LABEL = /^\\(?=\[\w[\w -]+\] )/;

/** Clean Markdown as Prettier and markdownlint want it, with short links to pull requests. */
export const formattedWriter: Writer = {
  ...cleanWriter,
  markup: (rst) => cleanMarkdown(parseSphinx(rst).blocks, true).replace(ESCAPED_LABEL, ''),
  joinItems,
  heading: (heading) =>
    heading.kind === 'release'
      ? `${'#'.repeat(heading.level + 1)} ${writeReleaseTitle(heading.text)}`
      : cleanWriter.heading(heading),
};
