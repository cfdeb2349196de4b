import { createHash } from 'node:crypto';
import { parseReferenceNumber } from '../../model/links.js';
import { listNumberedNames, listTakenNames } from '../../project/fragments/names.js';
import type { LoadedProject } from '../../project/loaded-project.js';
import type { FragmentRequest } from './fragment-request.js';

const SLUG_LENGTH = 36;
const DIGEST_LENGTH = 6;
const FILLER = /^(?:an?|the|is|are|was|be|will|and|or|of|in|on|to|for|when|with)$/;

/**
 * Where the slug does not tell the whole entry, a digest keeps the fragments of two branches apart.
 */
function makeStem({ section, name, scope = '', text, pr, issue }: FragmentRequest): string {
  const plain = `${name ?? scope.split(/[ ,]/)[0]} ${text}`
    .normalize('NFKD')
    .replace(/[\u0300-\u036f']/g, '');
  const words =
    plain
      .replace(/https?:\S+/g, '')
      .toLowerCase()
      .match(/[a-z\d_]+/g) ?? [];
  const joined = words.filter((word) => !FILLER.test(word)).join('-');
  const slug =
    joined.length > SLUG_LENGTH ? joined.slice(0, SLUG_LENGTH + 1).replace(/-[^-]*$/, '') : joined;
  const hasWords = /[a-z]{2}/.test(slug);
  const tellsAll =
    hasWords && slug === joined && /^[\w\s.,`"-]*$/.test(plain) && !scope.includes(',');
  const digest = createHash('sha256').update([section, name, scope, text].join('\0')).digest('hex');
  const parts = [
    parseReferenceNumber(pr ?? issue ?? ''),
    hasWords ? slug : 'change',
    !tellsAll && digest.slice(0, DIGEST_LENGTH),
  ];
  return parts.filter(Boolean).join('-');
}

/**
 * `NUMBER-slug.yml`, then the same with a counter. None is the name of a file, or one that a
 * release lists.
 */
export function* listFreeNames(
  { project, history }: LoadedProject,
  request: FragmentRequest,
): Generator<string, never> {
  const taken = listTakenNames(project, history);
  const names = listNumberedNames(makeStem(request));
  for (;;) {
    const name = names.next().value;
    if (!taken.has(name)) yield name;
  }
}
