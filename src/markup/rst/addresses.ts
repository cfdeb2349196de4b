import type { Range } from '../../base/problem.js';
import { skipMatch } from '../characters.js';
import { mayEndMarkup, mayStartMarkup } from './recognition.js';

export interface Address extends Range {
  isEmail: boolean;
  /** docutils stops looking at the first `word:word` whose scheme it does not know. */
  overlooked: boolean;
}

const SCHEMES = new Set(
  `about acap addbook afp afs aim callto castanet chttp cid crid data dav dict dns eid fax feed file
  finger freenet ftp go gopher gsm-sms h323 h324 hdl hnews http https hydra iioploc ilu im imap info
  ior ipp irc iris.beep iseek jar javascript jdbc ldap lifn livescript lrq mailbox mailserver mailto
  md5 mid mocha modem mtqp mupdate news nfs nntp opaquelocktoken phone pop pop3 pres printer
  prospero rdar res rtsp rvp rwhois rx sdp service shttp sip sips smb snews snmp soap.beep
  soap.beeps ssh t120 tag tcp tel telephone telnet tftp tip tn3270 tv urn uuid vemmi videotex
  view-source wais whodp whois++ x-man-page xmlrpc.beep xmlrpc.beeps z39.50r z39.50s`.split(/\s+/),
);

const ANCHOR = /[:@](?=\S)/g;
const SCHEME_CHARACTER = /[A-Za-z0-9.+-]/;
const URL_RUN = /[\w\-.!~*'()[\];/:@&=+$,%\0]*/y;
const URL_LAST = /[\w~*/=+]/;
const MAILBOX_CHARACTER = /[\w\-!~*'{|}/#?^`&=+$%\0]/;
const HOST_RUN = /(?!\.)[\w\-!~*'{|}/#?^`&=+$%\0.]*/y;

/**
 * The bare URLs and e-mail addresses of a text without markup. It works outward from each `:` and
 * `@`, to stay linear.
 */
export function findAddresses(text: string): Address[] {
  const found: Address[] = [];
  let done = 0;
  let hopelessUntil = 0;
  let overlooked = false;
  let next: number;
  for (let from = 0; (next = skipMatch(ANCHOR, text, from)) > from; from = Math.max(next, done)) {
    const anchor = next - 1;
    const isEmail = text[anchor] === '@';
    if (!isEmail && anchor < hopelessUntil) continue;
    const start = isEmail ? mailboxStart(text, done, anchor) : schemeStart(text, done, anchor);
    if (start < 0) continue;
    const end = isEmail ? hostEnd(text, next) : urlEnd(text, next);
    if (end < 0) {
      if (!isEmail) hopelessUntil = skipMatch(URL_RUN, text, next);
      continue;
    }
    if (isEmail || SCHEMES.has(text.slice(start, anchor).toLowerCase())) {
      found.push({ start, end, isEmail, overlooked });
    } else {
      overlooked = true;
    }
    done = end;
  }
  return found;
}

/** An address given as a link's target gets `mailto:` if it is an e-mail address. */
export function withMailto(url: string): string {
  const at = url.indexOf('@');
  const isEmail = at > 0 && mailboxStart(url, 0, at) === 0 && hostEnd(url, at + 1) === url.length;
  return isEmail ? `mailto:${url}` : url;
}

function schemeStart(text: string, floor: number, colon: number): number {
  let start = -1;
  for (let offset = colon - 1; offset >= floor; offset -= 1) {
    const character = text.charAt(offset);
    if (!SCHEME_CHARACTER.test(character)) break;
    if (character >= 'A' && mayStartMarkup(text, floor, offset)) start = offset;
  }
  return start;
}

function mailboxStart(text: string, floor: number, at: number): number {
  let start = -1;
  if (text[at - 1] === '\0') return start;
  for (let offset = at - 1; offset >= floor; offset -= 1) {
    if (text[offset] === '.' && offset < at - 1 && text[offset + 1] !== '.') continue;
    if (!MAILBOX_CHARACTER.test(text.charAt(offset))) break;
    if (mayStartMarkup(text, floor, offset)) start = offset;
  }
  return start;
}

function hostEnd(text: string, from: number): number {
  const end = skipMatch(HOST_RUN, text, from);
  const takesOneMore = end > from && text[end + 1] === '>' && skipMatch(URL_RUN, text, end) > end;
  return lastEnd(text, from + 1, takesOneMore ? end + 1 : end);
}

/** Path, query and fragment: each is taken only if the one before it ends as an address may. */
function urlEnd(text: string, from: number): number {
  let limit = skipMatch(URL_RUN, text, from);
  let end = lastEnd(text, from, limit);
  for (const separator of '?#') {
    if (text[limit] !== separator) continue;
    if (!URL_LAST.test(text.charAt(limit - 1))) break;
    const partStart = limit + 1;
    limit = skipMatch(URL_RUN, text, partStart);
    end = Math.max(end, lastEnd(text, partStart, limit));
  }
  return end;
}

/** Closing punctuation belongs to the sentence, except inside angle brackets. */
function lastEnd(text: string, from: number, limit: number): number {
  for (let end = limit; end > from; end -= 1) {
    const fits =
      URL_LAST.test(text.charAt(end - 1)) ||
      (text[end] === '>' && skipMatch(URL_RUN, text, end - 1) === end);
    if (fits && mayEndMarkup(text, end)) return end;
  }
  return -1;
}
