import { type Image, type Inline, makeText } from '../text-tree.js';
import type { Context } from './context.js';
import type { Directive } from './directive.js';
import { maskEscapes, unescapeUrl } from './escapes.js';
import { parseInline } from './inline.js';
import { FIELD } from './lists.js';

const IMAGE_OPTIONS = ['alt', 'height', 'width', 'scale', 'align', 'target', 'class', 'name'];
const CHARACTER_CODE = /^(?:(\d+)|(?:0x|x|\\x|U\+?|\\u)([\da-f]+)|&#x([\da-f]+);)$/i;
const UNPRINTABLE = /[\p{Cc}\p{Cs}\u2028\u2029]/u;

interface Head {
  argument: string;
  options: Map<string, string>;
}

/** What a directive puts into running text. Nothing if it is of another kind, or not whole. */
export function readInlineDirective(context: Context, directive: Directive): Inline[] | undefined {
  const name = directive.name.toLowerCase();
  if (name === 'image') return readImage(context, directive);
  if (directive.substitution === undefined) return undefined;
  if (name === 'replace') return readReplacement(context, directive);
  return name === 'unicode' ? readCharacters(context, directive) : undefined;
}

/** For a directive that takes no content. */
function readHead({ lines }: Context, { at, end, headLength }: Directive): Head | undefined {
  if (lines.nextBlank(at, end) < end) return undefined;
  const head: Head = { argument: lines.content(at).slice(headLength), options: new Map() };
  let option: string | undefined;
  for (let index = at + 1; index < end; index += 1) {
    const line = lines.content(index);
    const marker = lines.indent(index) === 0 ? FIELD.exec(line)?.[0] : undefined;
    if (marker) {
      option = marker.trimEnd().slice(1, -1).toLowerCase();
      head.options.set(option, line.slice(marker.length));
    } else if (option === undefined) {
      head.argument += ` ${line}`;
    } else {
      head.options.set(option, `${head.options.get(option) ?? ''} ${line}`);
    }
  }
  return head.argument.trim() === '' ? undefined : head;
}

function readImage(context: Context, directive: Directive): Inline[] | undefined {
  const head = readHead(context, directive);
  if (!head || [...head.options.keys()].some((name) => !IMAGE_OPTIONS.includes(name))) return;
  const { lines } = context;
  const at = { start: lines.range(directive.at).start, end: lines.range(directive.end - 1).end };
  const url = unescapeUrl(maskEscapes(head.argument));
  const text = head.options.get('alt')?.trim() ?? directive.substitution ?? '';
  const image: Image = { kind: 'image', url, text, ...at };
  const target = head.options.get('target')?.trim();
  if (!target) return [image];
  const link: Inline = { kind: 'link', url: '', form: 'labelled', children: [image], ...at };
  const siblings = [link];
  const name = /^`?([^`/]+)`?_$/.exec(target)?.[1];
  if (name === undefined) link.url = unescapeUrl(maskEscapes(target));
  else context.targets.refer({ name, link, siblings, written: target, fix: undefined });
  return siblings;
}

function readReplacement(context: Context, directive: Directive): Inline[] | undefined {
  const { lines } = context;
  const { at, end, headLength } = directive;
  const startsBelow = lines.content(at).length <= headLength;
  const first = startsBelow ? lines.nextFilled(at + 1, end) : at;
  if (first === end || lines.nextBlank(first, end) < end) return undefined;
  lines.dropMarker(at, headLength);
  return parseInline(context, lines.passage(first, end));
}

function readCharacters(context: Context, directive: Directive): Inline[] | undefined {
  const head = readHead(context, directive);
  if (!head) return undefined;
  const [codes = ''] = head.argument.split(/(?:^| )\.\. /);
  const text = codes.split(' ').map(decodeCharacter).join('');
  return UNPRINTABLE.test(text) ? undefined : [makeText(context.lines.range(directive.at), text)];
}

function decodeCharacter(word: string): string {
  const match = CHARACTER_CODE.exec(word);
  if (!match) return word;
  const code = match[1] ? Number(match[1]) : parseInt(match[2] ?? match[3] ?? '', 16);
  return code <= 0x10ffff ? String.fromCodePoint(code) : word;
}
