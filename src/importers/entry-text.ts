import { applyEdits } from '../base/problem.js';
import { rstDocumentSyntax } from '../generator/existing/rst-syntax.js';
import { parseMarkdown } from '../markup/markdown/parse-markdown.js';
import { MARKUPS } from '../markup/markups.js';
import { allInlines } from '../markup/text-tree.js';
import type { OldProject } from './importer.js';

// What the other tools put around an entry when they write the changelog.

type MarkupName = OldProject['markup'];

/** Behind code or a list, the words would become a part of that. */
export function appendRemark(text: string, remarks: readonly string[], markup: MarkupName): string {
  if (remarks.length === 0) return text;
  if (text === '') return remarks.join(', ');
  const lastLine = text.slice(text.lastIndexOf('\n') + 1);
  const isDefinition = /^\s*(?:\.\. |__ |\[.*\]: )/.test(lastLine);
  const endsInProse =
    !isDefinition && MARKUPS[markup].parse(text).blocks.at(-1)?.kind === 'paragraph';
  return `${text}${endsInProse ? ' ' : '\n\n'}(${remarks.join(', ')})`;
}

/** fraglog has one level of headings in a release, so a second one opens each of its entries. */
export function prependGroup(group: string | undefined, text: string, markup: MarkupName): string {
  if (!group) return text;
  const opensWithProse =
    MARKUPS[markup].parse(text).blocks[0]?.kind === 'paragraph' && !text.startsWith('..');
  return `${group}:${opensWithProse ? ' ' : '\n\n'}${text}`;
}

/** The first web address in a format that holds the placeholder, as `issue_url` would have it. */
export function findIssueUrl(format: string, placeholder: RegExp): string | undefined {
  const addresses = format.replace(placeholder, '{number}').match(/https?:\/\/[^\s<>()`"']+/g);
  return addresses?.find(
    (url) => url.includes('{number}') && !/[{}]/.test(url.replaceAll('{number}', '')),
  );
}

/** A title cannot stand in a list, so it becomes a paragraph. */
export function dropAdornments(rst: string): string {
  const edits = rstDocumentSyntax
    .findHeadings(rst)
    .map((heading) => ({ ...heading, text: `${heading.text}\n` }));
  return applyEdits(rst, edits)
    .replace(/\n{3}(?=\S)/g, '\n\n')
    .trim();
}

export const DEFINITION = /^ {0,3}\[([^\]\n]{1,999})\]:[ \t]*\S+.*$/gm;

/** Markdown's links by reference need their definitions, which stay behind in the old file. */
export function makeLinkInliner(document: string): (text: string) => string {
  const definitions = new Map(
    Array.from(document.matchAll(DEFINITION), ([line, label = '']) => [label.toLowerCase(), line]),
  );
  return (text) => {
    const labels = Array.from(text.matchAll(/\[([^[\]]+)\]/g), ([, label = '']) =>
      label.toLowerCase(),
    );
    const used = labels.flatMap((label) => definitions.get(label) ?? []);
    if (used.length === 0) return text;
    const { blocks } = parseMarkdown([text, ...new Set(used)].join('\n\n'));
    const edits = allInlines(blocks).flatMap((inline) => {
      const label = /^(\[[^]*?\])(?:\[[^[\]]*\])?$/.exec(text.slice(inline.start, inline.end))?.[1];
      if (inline.kind !== 'link' || label === undefined) return [];
      const url = /[()\s]/.test(inline.url) ? `<${inline.url}>` : inline.url;
      return { start: inline.start, end: inline.end, text: `${label}(${url})` };
    });
    return applyEdits(text, edits);
  };
}
