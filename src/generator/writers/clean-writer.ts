import { slug } from 'github-slugger';
import { escapeClean } from '../../markup/markdown/escape.js';
import { cleanMarkdown } from '../../markup/markdown/write-clean.js';
import { parseSphinx } from '../../markup/rst/parse-rst.js';
import { linkList, type Writer } from './writer.js';

function markup(rst: string): string {
  return cleanMarkdown(parseSphinx(rst).blocks);
}

function tableRow(cells: string[]): string {
  return `| ${cells.join(' | ')} |`;
}

function tableCell(rst: string): string {
  return markup(rst.replace(/\s+/g, ' ').trim()).replaceAll('\n', ' ').replaceAll('|', '\\|');
}

/**
 * Markdown as a person would write it. Anchors are those that GitHub and GitLab give to headings.
 */
export const cleanWriter: Writer = {
  bullet: '-',
  escape: escapeClean,
  markup,
  slug: (text) => slug(text),
  heading: ({ text, level }) => `${'#'.repeat(level + 1)} ${escapeClean(text)}`,
  contents(headings, { title }) {
    const links = linkList(headings, ({ text, anchor }) => `[${escapeClean(text)}](#${anchor})`);
    return title === undefined ? links : `**${escapeClean(title)}**\n\n${links}`;
  },
  table([head = [], ...rows]) {
    return [head.map(tableCell), head.map(() => '---'), ...rows.map((row) => row.map(tableCell))]
      .map(tableRow)
      .join('\n');
  },
  warning: (text) => `> **Warning:** ${escapeClean(text)}`,
};
