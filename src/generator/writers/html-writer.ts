import { Marked } from 'marked';
import { cleanWriter } from './clean-writer.js';
import { shortenLink } from './short-links.js';
import type { Heading, Writer } from './writer.js';

export function escapeHtml(text: string): string {
  return text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

function slugWithDashes(text: string): string {
  return cleanWriter.slug(text.replaceAll('.', '-'));
}

/**
 * Writes clean Markdown in which each heading opens a `<section>` named for its kind, so that a
 * style sheet can make breaking and security items stand out. `finish` turns the whole into HTML.
 */
export function htmlWriter(): Writer & { finish: (markdown: string) => string } {
  const openLevels: number[] = [];
  const close = (level: number): string => {
    const kept = openLevels.filter((open) => open < level).length;
    return '</section>'.repeat(openLevels.splice(kept).length);
  };
  const heading = ({ text, level, anchor, kind }: Heading): string => {
    const tag = `h${level + 1}`;
    const title = `<${tag} id="${anchor}"><a href="#${anchor}">${escapeHtml(text)}</a></${tag}>`;
    const closed = close(level);
    openLevels.push(level);
    return `${closed}<section${kind ? ` class="${slugWithDashes(kind)}"` : ''}>${title}`;
  };
  return {
    ...cleanWriter,
    slug: slugWithDashes,
    heading,
    // The page has an index of its own.
    contents: () => '',
    finish: (markdown) =>
      new Marked({ gfm: true, renderer: { link: shortenLink } }).parse(markdown, { async: false }) +
      close(0),
  };
}
