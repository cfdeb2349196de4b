/**
 * Replaces each escaping backslash with NUL. Offsets stay, and one look back tells whether a
 * character is escaped.
 */
export function maskEscapes(text: string): string {
  return text.includes('\\') ? text.replace(/\\([^]?)/g, '\0$1') : text;
}

/** Resolves masked escapes. An escaped space or line break vanishes. */
export function resolveEscapes(masked: string): string {
  return masked.includes('\0') ? masked.replace(/\0[ \n]?/g, '') : masked;
}

/** In a link's address only escaped white space counts. */
export function unescapeUrl(masked: string): string {
  return masked.replace(/\0[ \n]|[\s\0]/g, (found) => (found.length === 2 ? ' ' : ''));
}
