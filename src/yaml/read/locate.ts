import type { Range } from '../../base/problem.js';
import { nextLineStart } from '../../base/source.js';
import type { YamlScalar } from '../node.js';
import { flowScalarText } from '../scalar.js';

const ESCAPE = /\\(?:x..|u....|U........|\r\n|[^])/y;
/** Past this, one table is cheaper than comparing text for each range. */
const MAX_DIRECT_LENGTH = 2000;
const BLANK = /[ \t\r\n\x85\u2028\u2029]/;

/** Where a scalar's content stands: inside its quotes, or below its block header. */
function contentRange(source: string, { start, end, style }: YamlScalar): Range {
  if (style === 'plain') return { start, end };
  if (style === 'single' || style === 'double') return { start: start + 1, end: end - 1 };
  return { start: Math.min(end, nextLineStart(source, start)), end };
}

/**
 * The source range of each character of the value. Folding only ever changes white space, so the
 * rest lines up.
 */
function characterRanges(
  source: string,
  scalar: YamlScalar,
): { starts: Uint32Array; ends: Uint32Array } {
  const { text, style } = scalar;
  const starts = new Uint32Array(text.length);
  const ends = new Uint32Array(text.length);
  const content = contentRange(source, scalar);
  let index = 0;
  let previousEnd = content.start;
  const placeBlanks = (upTo: number): void => {
    for (; index < text.length && BLANK.test(text.charAt(index)); index += 1) {
      starts[index] = Math.min(previousEnd, upTo);
      previousEnd += 1;
      ends[index] = BLANK.test(text[index + 1] ?? '') ? Math.min(previousEnd, upTo) : upTo;
    }
  };
  for (let at = content.start; at < content.end;) {
    ESCAPE.lastIndex = at;
    const escape = style === 'double' ? ESCAPE.exec(source)?.[0] : undefined;
    const value = escape ? (flowScalarText(`"${escape}"`, style) ?? '') : source.charAt(at);
    const end = at + (escape?.length ?? (style === 'single' && value === "'" ? 2 : 1));
    if (value !== '' && !BLANK.test(value)) {
      placeBlanks(at);
      starts.fill(at, index, index + value.length);
      ends.fill(end, index, (index += value.length));
      previousEnd = end;
    }
    at = end;
  }
  placeBlanks(content.end);
  return { starts, ends };
}

const known = new WeakMap<YamlScalar, ReturnType<typeof characterRanges>>();

/**
 * A range that no fold or escape parts from one end of the scalar needs no table of every
 * character.
 */
function directRange(source: string, scalar: YamlScalar, { start, end }: Range): Range | undefined {
  const { text, style } = scalar;
  if (style === 'literal' || style === 'folded' || end <= start) return undefined;
  if (BLANK.test(text.charAt(start) + text.charAt(end - 1))) return undefined;
  const content = contentRange(source, scalar);
  const isVerbatim = (part: string, at: number): boolean =>
    source.startsWith(part, at) && (style === 'plain' || !/['"\\]/.test(part));
  const shifted = (shift: number): Range | undefined =>
    shift < 0 ? undefined : { start: shift + start, end: shift + end };
  if (isVerbatim(text.slice(0, end), content.start)) return shifted(content.start);
  const fromEnd = content.end - text.length;
  const endsVerbatim = style !== 'double' && isVerbatim(text.slice(start), fromEnd + start);
  return endsVerbatim ? shifted(fromEnd) : undefined;
}

/** Where a range of a scalar's value stands in the file, however the scalar is quoted or folded. */
export function rangeInSource(source: string, scalar: YamlScalar, { start, end }: Range): Range {
  if (scalar.alias || scalar.text === '') return scalar;
  const direct =
    scalar.text.length <= MAX_DIRECT_LENGTH &&
    end <= scalar.text.length &&
    directRange(source, scalar, { start, end });
  if (direct) return direct;
  const table = known.get(scalar) ?? characterRanges(source, scalar);
  // Kept for every short scalar, the tables would outweigh the files.
  if (scalar.text.length > MAX_DIRECT_LENGTH) known.set(scalar, table);
  const valueEnd = table.ends.at(-1) ?? scalar.end;
  const first = table.starts[start] ?? valueEnd;
  return { start: first, end: end > start ? (table.ends[end - 1] ?? valueEnd) : first };
}
