// Controls that drive a terminal, end a line, or turn text around on screen.
const UNPRINTABLE = /[^ -~\xa0-\u2027\u202f-\u2065\u206a-\uffff]/g;

function unicodeEscape(character: string): string {
  return `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
}

/** Text from a file, made safe to show on one line of a terminal or a log. */
export function visible(text: string): string {
  // The GitHub runner obeys `##[` anywhere in a line, and `::` at its start.
  return text
    .replace(UNPRINTABLE, (found) => (found === '\n' ? '\\n' : unicodeEscape(found)))
    .replaceAll('##[', '##\\[')
    .replace(/^(\s*:):/, '$1\\:');
}

export function toJson(value: unknown): string {
  const json = JSON.stringify(value, null, 2);
  return `${json.replace(UNPRINTABLE, (found) => (found === '\n' ? found : unicodeEscape(found)))}\n`;
}

/** The start of a text, on one line and in quotes, for a message. */
export function excerpt(text: string, length = 60): string {
  const line = text
    .slice(0, length * 4)
    .replace(/\s+/g, ' ')
    .trim();
  return `"${line.length > length ? `${line.slice(0, length - 1).trimEnd()}…` : line}"`;
}

export function counted(count: number, noun: string, plural = `${noun}s`): string {
  return `${count} ${count === 1 ? noun : plural}`;
}

/** `a, b, c and 4 more`. */
export function listed(names: readonly string[], most = 5): string {
  if (names.length > most + 1) {
    return `${names.slice(0, most).join(', ')} and ${names.length - most} more`;
  }
  return names.length > 1
    ? `${names.slice(0, -1).join(', ')} and ${names.at(-1)}`
    : (names[0] ?? '');
}

export function escapeRegExp(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|/]/g, '\\$&');
}

/** One word for a POSIX shell, in a command that a message suggests. */
export function shellWord(text: string): string {
  return /^[\w@%+=:,./-]+$/.test(text) ? text : `'${text.replaceAll("'", `'\\''`)}'`;
}

/** What stays of a text however it is quoted, folded or mended. */
export function toLetters(text: string): string {
  return text.toLowerCase().replace(/[^\p{L}\p{N}]+/gu, '');
}
