import type { SourceFile } from '../../base/source.js';
import type { Release } from '../../model/changes.js';
import { findRelease, type History, type HistoryFormat, parseHistory } from './history.js';

const ANCHOR = /[\s[{,]&\S/;
const NEXT_LINE = /\r?\n( *)[^\s#]|\s*$/y;

/** Takes out the releases that stand in both texts word for word. */
function dropSharedText({ file: { text }, pairs }: History, other: string): string {
  const kept: string[] = [];
  let from = 0;
  for (const { key, value } of pairs.values()) {
    const lineBreak = text.lastIndexOf('\n', key.start);
    const head = text.slice(lineBreak, key.end + 1);
    const block = text.slice(lineBreak, value.end);
    const start = other.indexOf(head, from);
    if (!/^\n +\S+:$/.test(head) || start < 0 || !other.startsWith(block, start)) continue;
    NEXT_LINE.lastIndex = start + block.length;
    const next = NEXT_LINE.exec(other);
    const goesOn = !next || (next[1] ?? '').length >= key.start - lineBreak;
    if (goesOn || (block.includes('&') && ANCHOR.test(block))) continue;
    kept.push(other.slice(from, start));
    from = start + block.length;
  }
  return kept.join('') + other.slice(from);
}

/** The releases in another branch's history that this one lacks. Most of the two is the same. */
export function readUnsharedReleases(
  history: History,
  other: SourceFile,
  format: HistoryFormat,
): Release[] {
  const shortened = { ...other, text: dropSharedText(history, other.text) };
  const { releases } = parseHistory(shortened, format);
  return releases.filter(({ version }) => !findRelease(history, format.versions, version));
}
