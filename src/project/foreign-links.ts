import { applyEdits } from '../base/problem.js';
import type { Markup } from '../markup/markups.js';
import { allInlines } from '../markup/text-tree.js';
import { toShortLabel, writeLink } from '../markup/urls.js';

/** `acme/pump#12` for an issue or a pull request outside the repository with that page. */
function labelForeignLink(url: string, page: string | undefined): string | undefined {
  const number = toShortLabel(url);
  if (number === undefined || page === undefined) return undefined;
  if (url.toLowerCase().startsWith(`${page.toLowerCase()}/`)) return undefined;
  const [, host, name] = /^https?:\/\/([^/]+)\/(?:(.*?)(?:\/-)?\/)?[\w-]+\/\d+\/?$/.exec(url) ?? [];
  return `${name ?? host}${number}`;
}

/**
 * Markdown shows the bare address of an issue as `#12`, which readers take for the project's own.
 * So one that leads elsewhere gets a label. `findPage` is called only if the text has such a link.
 */
export function labelForeignLinks(
  text: string,
  markup: Markup,
  findPage: () => string | undefined,
): string {
  if (!text.includes('://')) return text;
  const edits = allInlines(markup.parse(text).blocks).flatMap((inline) => {
    if (inline.kind !== 'link' || toShortLabel(inline.url) === undefined) return [];
    const { start, end, url } = inline;
    const isBare = [url, `<${url}>`].includes(text.slice(start, end));
    const label = isBare ? labelForeignLink(url, findPage()) : undefined;
    return label === undefined ? [] : { start, end, text: writeLink(label, url, markup.name) };
  });
  return applyEdits(text, edits);
}
