import type { Edit, Range } from '../../base/problem.js';
import { lineEnd, lineStart, type SourceFile } from '../../base/source.js';
import { excerpt } from '../../base/text.js';
import type { Sections } from '../../model/sections.js';
import type { Fragment } from '../../project/fragments/fragments.js';
import { findColumn } from '../../yaml/write/patch.js';
import {
  commentAfter,
  endsSentence,
  isSurelyCut,
  quoted,
  quoteEdit,
  readsAsCut,
} from '../fixes/quote.js';
import { findOwnerColumn, listProse, type Text } from '../prose.js';
import { type Finding, found } from '../rule-definition.js';

const TAG_OR_ANCHOR_BEFORE = /(?<=[-:] +((?:!(?!!str\s)|&)\S*)[ \t]+)/dy;
const LINE_REST = /[ \t]*(?:\r\n?|\n)/y;
const NUMBER = /^#\d/;
/** An entry or a section that someone has commented out. */
const COMMENTED_OUT = /^#+\s*(?:- |[\w.]+:$)/;

type Comment = Range & { text: string };

/** Words that YAML leaves out of a text. Unless that is sure, they may be a real comment. */
export type Cut = Finding & { isSure: boolean };

function describeCut(file: SourceFile, lost: Comment, isSure: boolean, fix?: Edit[]): Cut {
  const cause = `YAML takes ${excerpt(lost.text)} for a comment`;
  const message = isSure
    ? `${cause} and cuts it off; put the whole text in quotes`
    : `${cause}; if it belongs to the text, put the whole text in quotes`;
  return { ...found(file, lost, message, fix), isSure };
}

function quoteThrough({ file, node }: Text, lost: Comment): Edit[] {
  return [
    { start: node.start, end: lost.end, text: quoted(file.text.slice(node.start, lost.end)) },
  ];
}

function cutOnSameLine(text: Text): Cut | undefined {
  const { file, node } = text;
  const lost = commentAfter(file.text, node.end);
  if (!lost) return undefined;
  const isCut = readsAsCut(node.text, lost.text);
  if (node.style === 'plain') {
    return describeCut(
      file,
      lost,
      isSurelyCut(lost.text),
      isCut ? quoteThrough(text, lost) : undefined,
    );
  }
  // Whoever closes the quotes mostly means what follows as a comment.
  return NUMBER.test(lost.text) || (isCut && !endsSentence(node.text))
    ? describeCut(file, lost, false)
    : undefined;
}

function cutOnNextLine(text: Text): Cut | undefined {
  const { file, node } = text;
  const source = file.text;
  LINE_REST.lastIndex = node.end;
  const lost = LINE_REST.test(source) ? commentAfter(source, LINE_REST.lastIndex) : undefined;
  if (!lost || COMMENTED_OUT.test(lost.text)) return undefined;
  const column = findColumn(source, lost.start);
  const isPlain = node.style === 'plain';
  const isNumber = NUMBER.test(lost.text);
  if (isPlain && isNumber && column > 0) {
    return describeCut(file, lost, true, quoteThrough(text, lost));
  }
  const isOpen = !endsSentence(node.text);
  const isIndented = column > findOwnerColumn(text);
  const goesOn =
    isOpen && (isNumber || (/^#+ ?[^\sA-Z#]/.test(lost.text) && endsSentence(lost.text)));
  if (!goesOn && !(isIndented && (isOpen || isNumber))) return undefined;
  return describeCut(
    file,
    lost,
    false,
    isPlain && isIndented && goesOn ? quoteThrough(text, lost) : undefined,
  );
}

/**
 * A `#` right behind the dash, the key or the `|`, with the rest of the text on the lines below.
 */
function cutAtStart({ file, node, role }: Text): Cut | undefined {
  const source = file.text;
  if (node.style === 'literal' || node.style === 'folded') {
    const lost = commentAfter(
      source,
      node.start + source.slice(node.start, lineEnd(source, node.start)).search(/\s|$/),
    );
    return lost && NUMBER.test(lost.text) ? describeCut(file, lost, false) : undefined;
  }
  let offset = node.start;
  while (source[offset - 1] === ' ') offset -= 1;
  if (source[offset - 1] !== '\n') return undefined;
  const above = lineStart(source, offset - (source[offset - 2] === '\r' ? 2 : 1));
  const lead = /^ *(?:-|(?:- +)?[\w.]+:) +(?=#)/.exec(source.slice(above, offset))?.[0];
  const lost = lead === undefined ? undefined : commentAfter(source, above + lead.length);
  if (!lost || !(NUMBER.test(lost.text) || role === 'entry' || /^[a-z]/.test(node.text))) {
    return undefined;
  }
  const isSure = NUMBER.test(lost.text) && node.style === 'plain';
  const fix = [
    { start: lost.start, end: node.end, text: quoted(source.slice(lost.start, node.end)) },
  ];
  return describeCut(file, lost, isSure, isSure ? fix : undefined);
}

const usedAnchors = new WeakMap<SourceFile, Set<string>>();

function isUsedAnchor(file: SourceFile, word: string): boolean {
  const used =
    usedAnchors.get(file) ??
    new Set(file.text.match(/\*[^\s,\]}]+/g)?.map((alias) => `&${alias.slice(1)}`));
  usedAnchors.set(file, used);
  return used.has(word);
}

function cutAtFirstWord({ file, node }: Text): Cut | undefined {
  if (node.style !== 'plain') return undefined;
  TAG_OR_ANCHOR_BEFORE.lastIndex = node.start;
  const [start, end] = TAG_OR_ANCHOR_BEFORE.exec(file.text)?.indices?.[1] ?? [];
  if (start === undefined || end === undefined || isUsedAnchor(file, file.text.slice(start, end))) {
    return undefined;
  }
  const reading = file.text[start] === '!' ? '"!" for a tag' : '"&" for an anchor';
  const message = `YAML takes a leading word with ${reading} and cuts it off; put the whole text in quotes`;
  const fix = [quoteEdit(file.text, { start, end: node.end })];
  return { ...found(file, { start, end }, message, fix), isSure: true };
}

/** Words of a text that YAML reads as something else, without complaint. */
export function findCut(text: Text): Cut | undefined {
  if (text.node.alias) return undefined;
  return cutAtFirstWord(text) ?? cutAtStart(text) ?? cutOnSameLine(text) ?? cutOnNextLine(text);
}

/**
 * Whether deleting a fragment might delete words that were meant to be published, whatever the
 * rules are set to.
 */
export function holdsUnreadWords({ file, root }: Fragment, sections: Sections): boolean {
  if (!/[#!&]/.test(file.text)) return false;
  return listProse(file, root, sections).some(
    (text) => text.role !== 'trivial' && findCut(text) !== undefined,
  );
}
