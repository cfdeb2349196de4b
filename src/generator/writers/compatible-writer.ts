import { headingAnchor } from '../../markup/anchors.js';
import { compatibleMarkdown, escapeCompatible } from '../../markup/markdown/write-compatible.js';
import { cleanWriter } from './clean-writer.js';
import { linkList, type Writer } from './writer.js';

/**
 * The Markdown that antsibull-changelog writes: all punctuation escaped, and HTML for code and
 * anchors.
 */
export function compatibleWriter(anchors: boolean): Writer {
  return {
    ...cleanWriter,
    bullet: '*',
    escape: escapeCompatible,
    markup: (rst) => compatibleMarkdown(rst, anchors ? headingAnchor : () => ''),
    slug: headingAnchor,
    heading({ text, level, anchor }) {
      const line = `${'#'.repeat(level + 1)} ${escapeCompatible(text)}`;
      return anchors && level > 0 ? `<a id="${anchor}"></a>\n${line}` : line;
    },
    contents(headings, { title }) {
      const links = linkList(headings, ({ text, anchor }) =>
        anchors ? `<a href="#${anchor}">${escapeCompatible(text)}</a>` : escapeCompatible(text),
      );
      return title === undefined ? links : `**${escapeCompatible(title)}**\n\n${links}`;
    },
  };
}
