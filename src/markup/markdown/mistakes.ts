import type { Range } from '../../base/problem.js';
import { quoteSource } from '../characters.js';
import type { MarkupFault } from '../text-tree.js';

const ENTITIES = new Map(
  Object.entries({ amp: '&', lt: '<', gt: '>', quot: '"', apos: "'", nbsp: '\xa0' }),
);
const ENTITY = /&(?:#(\d{1,7})|#[xX]([\da-fA-F]{1,6})|([A-Za-z]\w{1,30}));/g;
const UNDEFINED_REFERENCE = /(?<![\w\])])\[[^[\]A-Za-z]*[A-Za-z][^[\]]*\]\[[^[\]]*\]/g;

export function decodeEntities(text: string): string {
  return text.replace(ENTITY, (written, decimal?: string, hexadecimal?: string, name?: string) => {
    if (name !== undefined) return ENTITIES.get(name) ?? written;
    const code = hexadecimal === undefined ? Number(decimal) : parseInt(hexadecimal, 16);
    const isInvalid = code === 0 || code > 0x10ffff || (code >= 0xd800 && code <= 0xdfff);
    return isInvalid ? '\ufffd' : String.fromCodePoint(code);
  });
}

/** Markup that marked has left as plain text, in the given range of the source. */
export function mistakesInText(source: string, { start, end }: Range): MarkupFault[] {
  const find = (pattern: RegExp): RegExpExecArray[] => [
    ...source.slice(start, end).matchAll(pattern),
  ];
  const at = (match: RegExpExecArray): Range => ({
    start: start + match.index,
    end: start + match.index + match[0].length,
  });
  return [
    ...find(/`+/g).map((match): MarkupFault => ({
      kind: 'unclosed-markup',
      ...at(match),
      message: `${quoteSource(match[0])} is never closed; end the code with as many backticks, or escape it with a backslash`,
    })),
    ...find(UNDEFINED_REFERENCE).map((match): MarkupFault => ({
      kind: 'unknown-target',
      ...at(match),
      message: `${quoteSource(match[0])} refers to a link that the entry does not define; write [text](url)`,
    })),
    ...find(ENTITY)
      .filter((match) => decodeEntities(match[0]) === match[0])
      .map((match): MarkupFault => ({
        kind: 'unsupported-markdown',
        ...at(match),
        message: `the entity ${quoteSource(match[0])} would be shown as written; type the character itself`,
      })),
  ];
}

/** An RST link or role, which Markdown reads as a code span with stray marks around it. */
export function rstAroundCode(
  source: string,
  code: string,
  { start, end }: Range,
): MarkupFault | undefined {
  const role = /(?<![\w:]):[a-z][\w:-]*:$/.exec(source.slice(Math.max(0, start - 40), start))?.[0];
  if (role) {
    const message = `${quoteSource(role)} is an RST role, and entries are Markdown; use backticks alone, or [text](url)`;
    const at = { start: start - role.length, end };
    const isCode = role === ':code:' || (role === ':literal:' && !code.includes('\\'));
    return {
      kind: 'rst-in-markdown',
      ...at,
      message,
      ...(isCode && { fix: [{ start: at.start, end: start, text: '' }] }),
    };
  }
  const underscores = /^__?(?!\w)/.exec(source.slice(end, end + 3))?.[0];
  const [, label, url] = /^([^<>]*)<([^\s<>]+)>$/.exec(code) ?? [];
  if (!underscores || label === undefined || url === undefined) return undefined;
  const at = { start, end: end + underscores.length };
  const words = (label.trim() || url).replace(/[[\]]/g, '\\$&');
  const text = `[${words}](${url.replace(/[()]/g, '\\$&')})`;
  const message = 'this is an RST link, and entries are Markdown; write [text](url)';
  return { kind: 'rst-in-markdown', ...at, message, fix: [{ ...at, text }] };
}
