import type { Range } from '../../base/problem.js';
import { quoteSource } from '../characters.js';
import { type Inline, makeText, type TextSpan } from '../text-tree.js';
import type { Context } from './context.js';
import { resolveEscapes } from './escapes.js';

const UNSTYLED_ROLES = ['ab', 'abbreviation', 'ac', 'acronym'];
const PROSE_ROLES = ['abbr', 'dfn', 'doc', 'guilabel', 'menuselection', 'term'];
const NUMBERED_ROLES = /^(?:issue|pr|pull|bug|gh|ticket)/;

/**
 * The node for interpreted text in one of the roles of plain docutils. Sphinx's roles are faults,
 * and stay as text.
 */
export function interpret(context: Context, role: string, masked: string, at: Range): Inline {
  const text = resolveEscapes(masked);
  const plain = makeText(at, text);
  const name = role.toLowerCase();
  switch (name) {
    case '':
    case 't':
    case 'title':
    case 'title-reference':
      return { ...plain, kind: 'default-role' };
    case 'literal':
      return { ...plain, kind: 'literal' };
    case 'code':
    case 'math':
      return { ...plain, kind: 'literal', text: masked.replaceAll('\0', '\\') };
    case 'emphasis':
    case 'strong':
      return { kind: name, ...at, children: [plain] };
    case 'sub':
    case 'subscript':
      return { kind: 'subscript', ...at, children: [plain] };
    case 'sup':
    case 'superscript':
      return { kind: 'superscript', ...at, children: [plain] };
    case 'pep':
    case 'pep-reference':
      if (!/^\d{1,4}$/.test(text)) return misnumbered(context, plain, role);
      return makeLink(`https://peps.python.org/pep-${text.padStart(4, '0')}`, `PEP ${text}`, at);
    case 'rfc':
    case 'rfc-reference': {
      const [, number, section = ''] = /^0*([1-9]\d*)(#\S*)?$/.exec(text) ?? [];
      if (!number) return misnumbered(context, plain, role);
      return makeLink(
        `https://tools.ietf.org/html/rfc${number}.html${section}`,
        `RFC ${number}`,
        at,
      );
    }
    case 'raw':
      context.report(
        'unsafe-directive',
        at,
        'the "raw" role would put markup into the output unchecked; remove it',
      );
      return plain;
  }
  if (UNSTYLED_ROLES.includes(name) || context.roles?.has(name)) return plain;
  const message = `the role ${quoteSource(role)} is not part of plain RST; use double backticks for code, or \`text <url>\`__ for a link`;
  context.report('unknown-role', at, message);
  // Descriptions of plugins hold these two, for Ansible's `E()` and `R()`.
  if (name === 'envvar') return { ...plain, kind: 'literal' };
  if (name === 'ref') return makeText(at, text.replace(/ <([^<>]+)>$/, ' ($1)'));
  if (context.isSphinx) return interpretSphinx(name, plain);
  return makeText(at, `:${role}:\`${text}\``);
}

/** What Sphinx would show, without the link that only it can resolve. */
function interpretSphinx(role: string, plain: TextSpan): Inline {
  const label = /^([^]+?)\s<[^<>]+>$/.exec(plain.text)?.[1];
  if (label !== undefined) return { ...plain, text: label };
  if (NUMBERED_ROLES.test(role) && /^\d+$/.test(plain.text)) {
    return { ...plain, text: `#${plain.text}` };
  }
  if (role === 'user') return { ...plain, text: `@${plain.text}` };
  const name = plain.text.startsWith('~')
    ? plain.text.replace(/^.*[~.]/, '')
    : plain.text.replace(/^!/, '');
  return { ...plain, kind: PROSE_ROLES.includes(role) ? 'text' : 'literal', text: name };
}

function makeLink(url: string, label: string, at: Range): Inline {
  return { kind: 'link', ...at, url, form: 'labelled', children: [makeText(at, label)] };
}

function misnumbered(context: Context, text: Inline, role: string): Inline {
  context.report(
    'unknown-role',
    text,
    `the role ${quoteSource(role)} takes a number; give the number alone`,
  );
  return text;
}
