import { applyEdits, type Edit, isProblem } from '../../base/problem.js';
import { detectLineEnd, makeSource, type SourceFile } from '../../base/source.js';
import { getItems, isString } from '../../yaml/node.js';
import { parseYaml } from '../../yaml/read/parse-yaml.js';
import { quotedEnd } from '../../yaml/scalar.js';
import { LIST_MARKS, mayHoldSeveralEntries } from './entry-starts.js';
import { quoted, readsAsCut } from './quote.js';

// YAML that does not parse has no nodes, so this reads the lines as a person would: a section, and
// dashes below it.
const SECTION = /^["']?([\w .-]+)["']?:[ \t]*(?:#.*)?$/;
const DASH = new RegExp(`^( *)(?:[${LIST_MARKS}] +|-(?:$|(?=[A-Za-z\`])))`);
/** A summary, or the description of a new item, that is unquoted. */
const KEY_AND_TEXT = /^([a-z_]+: +|(?<=name: .*\r?\n) +description: +)([^\s"'#[{|>&*!](?:.*\S)?)/gm;
const NO_WORDS = /^\s*(?:#(?!\d).*)?$|^(?:---|\.\.\.)\s*$/;
/** Each entry is parsed alone, which is worth it only in a file of the usual size. */
const MAX_FILE_LENGTH = 64 * 1024;

interface Item {
  start: number;
  end: number;
  /** Where its dash belongs: under the first of its list. */
  column: number;
}

function itemsByLine(source: string): Item[] {
  const items: Item[] = [];
  let inList = false;
  let current: Item | undefined;
  for (const { 0: line, index } of source.matchAll(/^.*$/gm)) {
    const section = SECTION.exec(line)?.[1];
    const column = DASH.exec(line)?.[1]?.length;
    const end = index + line.trimEnd().length;
    if (NO_WORDS.test(line)) continue;
    if (column === undefined && (section !== undefined || /^\w+: /.test(line))) {
      inList = section !== undefined && !section.startsWith('add ');
      current = undefined;
    } else if (inList && column !== undefined && startsNextItem(source, current, column)) {
      current = { start: index, end, column: current?.column ?? column };
      items.push(current);
    } else if (current) {
      current.end = end;
    }
  }
  return items;
}

function startsNextItem(source: string, current: Item | undefined, dashColumn: number): boolean {
  return !current || dashColumn < current.column + 2 || isClosed(source, current);
}

/**
 * A quoted entry that has ended cannot go on, so a dash below it starts the next one however it is
 * indented.
 */
function isClosed(source: string, { start, end }: Item): boolean {
  const text = source.slice(start, end).replace(DASH, '');
  return /^["']/.test(text) && quotedEnd(text, 0) === text.length;
}

function readsAsText(item: string): boolean {
  const root = parseYaml(makeSource('', `${item}\n`));
  return !isProblem(root) && getItems(root).length === 1 && isString(getItems(root)[0]);
}

function requoted(text: string): string | undefined {
  const quote = /^["']/.exec(text)?.[0];
  if (!quote) return quoted(text);
  const end = quotedEnd(text, 0);
  if (end < 0) return text + quote;
  const rest = text.slice(end);
  if (rest === quote) return text.slice(0, end);
  if (rest === '.') return `${text.slice(0, end - 1)}.${quote}`;
  // Quotes at both ends were meant for YAML, and those between them for the reader.
  const inner = text.endsWith(quote) ? text.slice(1, -1) : text;
  return inner.includes('\\') ? undefined : quoted(inner);
}

/** A real comment at the end stays outside the quotes. */
function requotedBeforeComment(text: string): string | undefined {
  const start = text.search(/(?<=\S)[ \t]+#(?: [^\r\n]*)?$/);
  const words = text.slice(0, start);
  const comment = text.slice(start);
  if (start < 0 || readsAsCut(words, comment.trimStart()) || /^(["'])[^]*\1$/.test(text)) {
    return requoted(text);
  }
  const inQuotes = requoted(words);
  return inQuotes && inQuotes + comment;
}

function mended(source: string, { start, end, column }: Item): string | undefined {
  const below = `${detectLineEnd(source)}${' '.repeat(column + 2)}`;
  const dash = `${' '.repeat(column)}- `;
  const original = source.slice(start, end);
  if (original.startsWith(dash) && readsAsText(original)) return original;
  // A line that stands no further in than the dash may be an entry that lacks its own.
  const outdented = original.split(new RegExp(`[\\r\\n] {0,${column}}(?=[^\\r\\n ])`));
  const seams = outdented.map((part) => part.replace(DASH, '').replace(/\s*[\r\n]\s*/g, ' '));
  if (!/^["']/.test(seams[0] ?? '') && mayHoldSeveralEntries(seams.join('\n'))) return undefined;
  const text = original
    .replace(DASH, '')
    .replace(/(?<=[\r\n]) *(?=[^\r\n ])/g, (indentation) =>
      indentation.length > column ? indentation : ' '.repeat(column + 2),
    );
  // Dashes or comments among its lines leave more than one reading.
  const hasOneReading = !new RegExp(`[\\r\\n] *[${LIST_MARKS}#] |^[|>]`).test(text);
  const candidates = [
    text,
    text.replace(/^([|>]-?) +(?=[^#\s])/, `$1${below}`),
    hasOneReading ? requotedBeforeComment(text) : undefined,
  ];
  return candidates
    .map((candidate) => candidate && dash + candidate)
    .find((item) => item && readsAsText(item));
}

function entryRepairs(source: string): Edit[] {
  return itemsByLine(source).flatMap((item) => {
    const text = mended(source, item);
    return text === undefined || text === source.slice(item.start, item.end)
      ? []
      : [{ start: item.start, end: item.end, text }];
  });
}

function lineRepairs(source: string): string {
  return source
    .replace(/^ *\t[ \t]*(?=\S)/gm, (indentation) => indentation.replaceAll('\t', '  '))
    .replace(/^---[ \t]*[\r\n]+(?=---)/, '')
    .replace(/^- ([a-z_]+:)(?=[ \t]*[\r\n])/gm, '$1')
    .replace(/^([a-z_]+)(?=[ \t]*[\r\n]+ *- )/gm, '$1:')
    .replace(/^([a-z_]+:) +(?=- )/gm, `$1${detectLineEnd(source)}  `)
    .replace(KEY_AND_TEXT, (line, key: string, text: string) =>
      readsAsText(`- ${text}`) ? line : key + (requotedBeforeComment(text) ?? text),
    );
}

/**
 * Mends tabs, indentation, quotes and a section's missing colon, provided that the file then parses
 * as a mapping.
 */
export function repairSyntax(file: SourceFile): Edit[] | undefined {
  if (file.text.length > MAX_FILE_LENGTH) return undefined;
  const lines = lineRepairs(file.text);
  const text = applyEdits(lines, entryRepairs(lines));
  const root = text === file.text ? undefined : parseYaml({ ...file, text });
  return root && !isProblem(root) && root.kind === 'map'
    ? [{ start: 0, end: file.text.length, text }]
    : undefined;
}
