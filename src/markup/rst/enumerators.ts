/** The marker of an item in an enumerated list. */
export interface Enumerator {
  /** As written, with the spaces behind it. */
  marker: string;
  /** The punctuation around the number: `.`, `)` or `()`. */
  format: string;
  sequence: 'automatic' | 'arabic' | 'lower-alpha' | 'upper-alpha' | 'lower-roman' | 'upper-roman';
  ordinal: number;
}

export const ENUMERATOR = /^(\(?)(\d{1,9}|[A-Za-z#]|[ivxlcdm]{2,15}|[IVXLCDM]{2,15})([.)])(?: +|$)/;
const ROMAN = /^m{0,4}(?:cm|cd|d?c{0,3})(?:xc|xl|l?x{0,3})(?:ix|iv|v?i{0,3})$/;
const ROMAN_DIGITS: Record<string, number> = { i: 1, v: 5, x: 10, l: 50, c: 100, d: 500, m: 1000 };

function romanValue(letters: string): number {
  const digitAt = (index: number): number => ROMAN_DIGITS[letters.charAt(index)] ?? 0;
  let sum = 0;
  for (let index = 0; index < letters.length; index += 1) {
    const digit = digitAt(index);
    sum += digit < digitAt(index + 1) ? -digit : digit;
  }
  return sum;
}

/** The item before settles whether a letter such as `i` or `v` is a Roman numeral. */
export function parseEnumerator(line: string, previous?: Enumerator): Enumerator | undefined {
  const match = ENUMERATOR.exec(line);
  if (!match) return undefined;
  const [marker, opening = '', written = '', closing = ''] = match;
  const format = opening + closing;
  if (format === '(.') return undefined;
  if (written === '#') return { marker, format, sequence: 'automatic', ordinal: 1 };
  if (/\d/.test(written)) return { marker, format, sequence: 'arabic', ordinal: Number(written) };

  const letters = written.toLowerCase();
  const letterCase = letters === written ? 'lower' : 'upper';
  const prefersRoman = previous ? previous.sequence.endsWith('roman') : letters === 'i';
  if (letters.length === 1 && !(prefersRoman && ROMAN.test(letters))) {
    return { marker, format, sequence: `${letterCase}-alpha`, ordinal: parseInt(letters, 36) - 9 };
  }
  if (!ROMAN.test(letters)) return undefined;
  const ordinal = romanValue(letters);
  return { marker, format, sequence: `${letterCase}-roman`, ordinal };
}

export function follows(previous: Enumerator, next: Enumerator): boolean {
  if (next.format !== previous.format) return false;
  return (
    next.sequence === 'automatic' ||
    (next.sequence === previous.sequence && next.ordinal === previous.ordinal + 1)
  );
}
