import { applyEdits } from '../../base/problem.js';
import { convertCodeToRst, keepBackslashes, keepMarkdownWords } from '../../markup/as-typed.js';
import { PLUGIN_TYPES } from '../../model/plugin-types.js';
import { FINAL_PERIOD, LOWER_CASE_START } from '../rules/add-format.js';
import { wrongCase } from '../rules/entry-format.js';
import { type Names, formatScope } from '../../ansible/rules/scope-findings.js';
import type { Markup } from '../prose.js';

// Puts what a contributor typed into the form that the conventions ask for.

export interface EntryParts {
  scope: string | undefined;
  text: string;
  links: string[];
}

/** Markup that shows what was typed. */
export function composeText(typed: string, { name, parse }: Markup): string {
  const text = typed.replace(/\r\n?/g, '\n').trim();
  return name === 'rst'
    ? keepBackslashes(convertCodeToRst(text, parse), parse, name)
    : keepMarkdownWords(keepBackslashes(text, parse, name), parse);
}

function addPluginTypes(scope: string, names: Names): string {
  return scope
    .split(/, */)
    .map((name) => {
      const [type, another] = names.get(name) ?? [];
      return type !== undefined && another === undefined && PLUGIN_TYPES.includes(type)
        ? formatScope(name, type)
        : name;
    })
    .join(', ');
}

/** A link to 123 in the text is not the link to 12. */
function holdsLink(text: string, link: string): boolean {
  const [, ...rests] = text.split(link);
  return rests.some((rest) => !/^\d/.test(rest));
}

function joinParts(
  { scope, text, links }: EntryParts,
  { parse }: Markup,
  needsPeriod: boolean,
): string {
  const { blocks } = parse(text);
  const opensWithProse = blocks[0]?.kind === 'paragraph' && !text.startsWith('..');
  const lead =
    scope && !text.startsWith(`${scope} - `)
      ? `${scope} -${opensWithProse || !text.includes('\n') ? ' ' : '\n\n'}`
      : '';
  const entry = lead + text;
  const endsInProse = parse(entry).blocks.at(-1)?.kind === 'paragraph';
  const missing = links.filter((link) => !holdsLink(text, link));
  if (missing.length === 0)
    return needsPeriod && endsInProse ? entry.replace(/(?<!\.)$/, '.') : entry;
  // Behind code or a list, the link would become a part of that.
  const head = endsInProse ? `${entry.replace(/(?<!\.)\.$/, '')} ` : `${entry}\n\n`;
  return `${head}(${missing.join(', ')}).`;
}

/** With `names`, by Ansible's conventions; without, as it was typed. */
export function composeEntry(parts: EntryParts, markup: Markup, names: Names | undefined): string {
  const scope = parts.scope && names ? addPluginTypes(parts.scope, names) : parts.scope;
  const entry = joinParts(
    { ...parts, scope, text: composeText(parts.text, markup) },
    markup,
    names !== undefined,
  );
  const wrong = names && wrongCase(entry);
  return wrong
    ? applyEdits(entry, [
        { start: wrong.start, end: wrong.start + wrong.word.length, text: wrong.wanted },
      ])
    : entry;
}

export function composeDescription(text: string, markup: Markup): string {
  return composeText(text, markup)
    .replace(LOWER_CASE_START, (word) => word.charAt(0).toUpperCase() + word.slice(1))
    .replace(FINAL_PERIOD, '');
}
