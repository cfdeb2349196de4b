import { isUtf8 } from 'node:buffer';
import { makeProblem, type Problem } from '../base/problem.js';
import { type Encoding, makeSource, type SourceFile } from '../base/source.js';
import { encodingRule } from './file-rules.js';

const BYTE_ORDER_MARK = '\uFEFF';

function detectEncoding(bytes: Buffer): Encoding {
  const [first, second] = bytes;
  if (first === 0xff && second === 0xfe) return 'utf-16le';
  if (first === 0xfe && second === 0xff) return 'utf-16be';
  // Without a mark, UTF-16 shows by the zero half of its first, ASCII, character.
  if (first && second === 0) return 'utf-16le';
  return first === 0 && second ? 'utf-16be' : 'utf-8';
}

/**
 * The offset, in the leniently decoded text, of the first replacement character that the file
 * itself does not hold.
 */
function firstBadCharacter(bytes: Buffer, text: string): { offset: number; byte: number } {
  let offset = 0;
  let byteOffset = 0;
  for (const part of text.split('\uFFFD')) {
    offset += part.length;
    byteOffset += Buffer.byteLength(part);
    if (bytes.toString('hex', byteOffset, byteOffset + 3) !== 'efbfbd') break;
    offset += 1;
    byteOffset += 3;
  }
  return { offset, byte: bytes[byteOffset] ?? 0 };
}

function notUtf8(path: string, bytes: Buffer): Problem {
  const text = bytes.toString('utf8');
  const { offset, byte } = firstBadCharacter(bytes, text);
  const message =
    `the byte 0x${byte.toString(16).toUpperCase()} is not UTF-8: the file seems to be saved in a legacy code page, ` +
    'such as Windows-1252; save it as UTF-8';
  return makeProblem(
    encodingRule,
    makeSource(path, text),
    { start: offset, end: offset + 1 },
    message,
  );
}

export function decode(path: string, bytes: Buffer): SourceFile | Problem {
  const encoding = detectEncoding(bytes);
  if (encoding === 'utf-8' && !isUtf8(bytes)) return notUtf8(path, bytes);
  if (encoding !== 'utf-8' && (bytes.length % 2 === 1 || (bytes[2] === 0 && bytes[3] === 0))) {
    const message = 'the file is neither UTF-8 nor valid UTF-16; save it as UTF-8';
    return makeProblem(encodingRule, makeSource(path), { start: 0, end: 0 }, message);
  }
  const ordered = encoding === 'utf-16be' ? Buffer.from(bytes).swap16() : bytes;
  const text = ordered.toString(encoding === 'utf-8' ? 'utf8' : 'utf16le');
  const byteOrderMark = text.startsWith(BYTE_ORDER_MARK);
  return { path, text: byteOrderMark ? text.slice(1) : text, encoding, byteOrderMark };
}

/** For a file in which only ASCII is read and changed, so that its code page does not matter. */
export function decodeAnyCodePage(path: string, bytes: Buffer): SourceFile | Problem {
  return isUtf8(bytes) || bytes.includes(0) || detectEncoding(bytes) !== 'utf-8'
    ? decode(path, bytes)
    : { path, text: bytes.toString('latin1'), encoding: 'latin1', byteOrderMark: false };
}

export function encode({ text, encoding, byteOrderMark }: SourceFile): Buffer {
  const bytes = Buffer.from(
    byteOrderMark ? BYTE_ORDER_MARK + text : text,
    encoding === 'utf-16be' ? 'utf-16le' : encoding,
  );
  return encoding === 'utf-16be' ? bytes.swap16() : bytes;
}
