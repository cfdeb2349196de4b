import { isAscii } from 'node:buffer';
import { isProblem, type Problem } from '../../base/problem.js';
import { makeSource, type SourceFile } from '../../base/source.js';
import { decode } from '../../files/encoding.js';
import type { Tree } from '../../files/tree.js';

const CODING_LINE = /^(?:[ \t\f]*(?:#[^\r\n]*)?\r?\n)??[ \t\f]*#[^\r\n]*?coding[:=][ \t]*([\w.-]+)/;

function decodeAs(coding: string, bytes: Buffer): string | undefined {
  const label = coding.toLowerCase().replaceAll('_', '-');
  // To TextDecoder, Latin-1 means Windows-1252.
  if (/^(?:latin-?1|iso-?8859-1)$/.test(label)) return bytes.toString('latin1');
  try {
    return new TextDecoder(label, { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

/** Decodes like any other file, unless one of the first two lines names a legacy encoding. */
export function decodePython(location: string, bytes: Buffer): SourceFile | Problem {
  // UTF-16 without a mark is ASCII too, but for its zeros.
  if (bytes[0] && bytes[1] && isAscii(bytes)) return makeSource(location, bytes.toString('latin1'));
  const decoded = decode(location, bytes);
  const file = isProblem(decoded) ? decoded.file : decoded;
  if (file.byteOrderMark || file.encoding !== 'utf-8') return decoded;
  const coding = CODING_LINE.exec(file.text)?.[1];
  const text = coding && !/^utf/i.test(coding) ? decodeAs(coding, bytes) : undefined;
  return text === undefined ? decoded : makeSource(location, text);
}

/** Undefined when there is no such file. */
export function readPython(project: Tree, location: string): SourceFile | Problem | undefined {
  const bytes = project.readBytes(location);
  return Buffer.isBuffer(bytes) ? decodePython(location, bytes) : bytes;
}
