import { quoteSource } from '../characters.js';
import type { Block } from '../text-tree.js';
import type { Context } from './context.js';
import type { Directive } from './directive.js';
import { maskEscapes, resolveEscapes } from './escapes.js';
import { readInlineDirective } from './inline-directives.js';
import { isBrokenJson } from './json-code.js';
import { FIELD } from './lists.js';
import { readBlocks } from './read-blocks.js';

export const NOTES = [
  'attention',
  'caution',
  'danger',
  'error',
  'hint',
  'important',
  'note',
  'tip',
  'warning',
];
const SPHINX_NOTES = new Map([
  ['deprecated', 'Deprecated since version'],
  ['seealso', 'See also'],
  ['versionadded', 'Added in version'],
  ['versionchanged', 'Changed in version'],
  ['versionremoved', 'Removed in version'],
]);
const CODE = ['code', 'code-block', 'sourcecode'];
const KNOWN_OPTION = /^:(?:class|name|number-lines):/;
const SUBSTITUTIONS = ['replace', 'unicode', 'date', 'image'];
const KEPT_AS_TEXT = `class compound container contents csv-table default-role epigraph figure
  footer header highlights image line-block list-table math meta parsed-literal pull-quote role
  rubric section-numbering sectnum sidebar table target-notes title topic`.split(/\s+/);

const FOR_WHOLE_DOCUMENT = `class contents default-role footer header meta section-numbering
  sectnum target-notes title`.split(/\s+/);

// Malformed tables and the directives above are kept unread, yet docutils might act on a directive
// inside them.
const UNSAFE = new RegExp(
  [
    // A substitution's directive may start on the line below its name.
    /(?:\.\. +|\| *|^)(?:raw|include) ?::/,
    // Only a raw role has a format. Markup in an option's name could spell any of the three.
    /(?:^|[\s|]):(?:(?:file|url|format):(?:\s|$)|[a-z]*[\\*`_|])/,
    /\.\. +role ?:: [^(]{0,99}\( *raw/,
  ]
    .map((pattern) => pattern.source)
    .join('|'),
  'i',
);

/** Reports what would pull a file, a URL or unchecked markup into the output. */
export function reportUnsafe(context: Context, from: number, to: number): boolean {
  for (let index = from; index < to; index += 1) {
    if (!UNSAFE.test(context.lines.content(index))) continue;
    const message =
      '"raw", "include", ":file:" and ":url:" bring in content that cannot be checked; write the text itself';
    context.report('unsafe-directive', context.lines.range(index), message);
    return true;
  }
  return false;
}

export function readDirective(context: Context, directive: Directive, blocks: Block[]): void {
  const { lines } = context;
  const { at, end, substitution } = directive;
  const isSubstitution = substitution !== undefined;
  const range = lines.range(at);
  const inlines = readInlineDirective(context, directive);
  if (inlines) {
    if (isSubstitution) context.substitutions.define(substitution, inlines, range);
    else blocks.push({ kind: 'paragraph', inlines });
    return;
  }
  const name = directive.name.toLowerCase();
  const block = isSubstitution
    ? undefined
    : (readSphinxNote(context, directive, name) ?? readKnownDirective(context, directive, name));
  if (block) {
    blocks.push(block);
    return;
  }
  if (!reportUnsafe(context, at, end)) {
    if (isSubstitution ? !SUBSTITUTIONS.includes(name) : !KEPT_AS_TEXT.includes(name)) {
      const message = isRead(name)
        ? `the ${quoteSource(name)} directive is incomplete or has an unknown option; follow it with a blank line and its indented content`
        : `the directive ${quoteSource(name)} is not part of plain RST; use "code", "note", "warning" or plain text`;
      const kind = isRead(name) ? 'malformed-block' : 'unknown-directive';
      context.report(kind, lines.range(at), message);
    }
  }
  if (FOR_WHOLE_DOCUMENT.includes(name)) {
    const message = `the "${name}" directive acts on the whole changelog; remove it`;
    context.caution('whole-document', lines.range(at), message);
  } else if (name === 'topic' || name === 'sidebar') {
    const message = `a ${name} is not allowed in an entry, which is a list item; use "note"`;
    context.caution('top-level', lines.range(at), message);
  }
  if (name === 'role') {
    const role = sliceArgument(context, directive).replace(/\(.*/s, '');
    (context.roles ??= new Set()).add(role.toLowerCase());
  }
  const body = lines.verbatim(at + 1, end).replace(/^(?=.)/gm, '   ');
  const gap = lines.isBlank(at + 1) ? '\n\n' : '\n';
  blocks.push({ kind: 'code', language: '', text: lines.content(at) + (body && gap + body) });
}

/** Its version, if it has one, opens its text. */
function readSphinxNote(
  context: Context,
  { at, end, headLength }: Directive,
  name: string,
): Block | undefined {
  const title = context.isSphinx ? SPHINX_NOTES.get(name) : undefined;
  if (title === undefined) return undefined;
  context.lines.dropMarker(at, headLength);
  return { kind: 'note', title, blocks: readBlocks(context, at, end) };
}

export function isRead(name: string): boolean {
  return CODE.includes(name) || NOTES.includes(name) || name === 'admonition';
}

function sliceArgument(context: Context, directive: Directive): string {
  return context.lines.content(directive.at).slice(directive.headLength);
}

/**
 * Nothing if the directive is not one that the tree holds, lacks a part, or has an option that it
 * does not take.
 */
function readKnownDirective(
  context: Context,
  directive: Directive,
  name: string,
): Block | undefined {
  const { lines } = context;
  const { at, end } = directive;
  if (!isRead(name)) return undefined;
  const argument = sliceArgument(context, directive);
  const headEnd = lines.nextBlank(at + 1, end);
  let optionsStart = at + 1;
  while (optionsStart < headEnd && !FIELD.test(lines.content(optionsStart))) optionsStart += 1;
  const optionLines = lines.verbatim(optionsStart, headEnd).split('\n');
  const options = [argument, ...optionLines].filter((line) => FIELD.test(line));
  const takesAny = context.isSphinx && CODE.includes(name) && !FIELD.test(argument);
  if (!takesAny && !options.every((option) => KNOWN_OPTION.test(option))) return undefined;

  if (NOTES.includes(name)) {
    if (argument === '' && end === at + 1) return undefined;
    lines.dropMarker(at, directive.headLength);
    return {
      kind: 'note',
      title: name.charAt(0).toUpperCase() + name.slice(1),
      blocks: readBlocks(context, at, end),
    };
  }
  const words = `${argument} ${lines.verbatim(at + 1, optionsStart)}`.trim().replace(/\s+/g, ' ');
  const hasBadArgument = name === 'admonition' ? words === '' : words.includes(' ');
  if (headEnd === end || hasBadArgument) return undefined;
  if (name !== 'admonition') {
    const text = lines.verbatim(headEnd, end);
    if (isBrokenJson(words, text)) {
      const message = 'this code is not valid JSON; fix it, or name the language "text"';
      context.report('malformed-block', lines.range(at), message);
    }
    return { kind: 'code', language: words, text };
  }
  return {
    kind: 'note',
    title: resolveEscapes(maskEscapes(words)),
    blocks: readBlocks(context, headEnd, end),
  };
}
