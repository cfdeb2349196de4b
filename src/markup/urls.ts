// Some renderers hand an entity in an address on to the browser, where it can spell a scheme.
const SCRIPT_URL = /^(?:(?:java|vb|live)script:|data:.*,|[a-z]*&)/i;
const IMAGE_URL = /^(?:https?:|[^:/?#&]*(?:[/?#]|$))/i;

export function encodeControls(url: string): string {
  return url.replace(/[^!-\uffff]/g, encodeURIComponent);
}

export function carriesScript(url: string): boolean {
  return SCRIPT_URL.test(url);
}

/** A browser fetches an image unasked, so only the web and relative paths will do. */
export function isSafeImage(url: string): boolean {
  return IMAGE_URL.test(url);
}

/** The words that stand for a link or an image whose address is not safe to follow. */
export function spellOutAddress(text: string, url: string): string {
  return text === '' || text === url ? url : `${text} (${url})`;
}

const TRACKED = /^https?:\/\/\S+\/(?:pulls?|pull-requests|merge_requests|issues)\/(\d+)\/?$/;

/** `#123` for the address of a pull request or an issue. */
export function toShortLabel(url: string): string | undefined {
  const number = TRACKED.exec(url)?.[1];
  return number === undefined ? undefined : `#${number}`;
}

export function writeLink(label: string, url: string, markup: string): string {
  return markup === 'md' ? `[${label}](${url})` : `\`${label} <${url}>\`__`;
}
