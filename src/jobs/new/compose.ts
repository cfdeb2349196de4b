import { applyEdits } from '../../base/problem.js';
import { convertTyped, type Markup } from '../../markup/markups.js';
import { parseScope } from '../../model/scope.js';
import type { Config } from '../../project/config/config.js';
import type { LoadedProject } from '../../project/loaded-project.js';
import {
  FINAL_PERIOD,
  LOWER_CASE_START,
} from '../../validator/rules/conventions/add-description.js';
import { wrongCase } from '../../validator/rules/conventions/entry-case.js';
import type { EntryLink } from './fragment-links.js';

// Puts what a contributor typed into the form that the conventions ask for.

export interface EntryParts {
  scope: string | undefined;
  text: string;
  links: EntryLink[];
}

/** A link to 123 in the text is not the link to 12. */
function holdsLink(text: string, link: string): boolean {
  const [, ...rests] = text.split(link);
  return rests.some((rest) => !/^\d/.test(rest));
}

function joinParts(
  { scope, text, links }: EntryParts,
  { markup: { parse }, ansibleConventions: needsPeriod, keepsAChangelog }: Config,
): string {
  const { blocks } = parse(text);
  const opensWithProse = blocks[0]?.kind === 'paragraph' && !text.startsWith('..');
  const lead =
    scope && !text.startsWith(`${scope} - `) && parseScope(text) !== scope
      ? `${scope} -${opensWithProse || !text.includes('\n') ? ' ' : '\n\n'}`
      : '';
  const entry = lead + text;
  const endsInProse = parse(entry).blocks.at(-1)?.kind === 'paragraph';
  const missing = links
    .filter((link) => !holdsLink(text, link.url ?? link.text))
    .map((link) => link.text);
  if (missing.length === 0) {
    return needsPeriod && endsInProse ? entry.replace(/(?<!\.)$/, '.') : entry;
  }
  // Behind code or a list, the link would become a part of that.
  const head = endsInProse ? `${entry.replace(/(?<!\.)\.$/, '')} ` : `${entry}\n\n`;
  const hasPeriod = needsPeriod || !keepsAChangelog || entry.endsWith('.');
  return `${head}(${missing.join(', ')})${hasPeriod ? '.' : ''}`;
}

/** By Ansible's conventions where the project keeps them, else as it was typed. */
export function composeEntry(parts: EntryParts, { config, catalog }: LoadedProject): string {
  const { markup, ansibleConventions } = config;
  const scope =
    parts.scope && ansibleConventions ? catalog.completeScope(parts.scope) : parts.scope;
  const text = convertTyped(parts.text, markup);
  const entry = joinParts({ ...parts, scope, text }, config);
  const wrong = ansibleConventions && wrongCase(entry);
  return wrong
    ? applyEdits(entry, [
        { start: wrong.start, end: wrong.start + wrong.word.length, text: wrong.wanted },
      ])
    : entry;
}

export function composeDescription(text: string, markup: Markup): string {
  return convertTyped(text, markup)
    .replace(LOWER_CASE_START, (word) => word.charAt(0).toUpperCase() + word.slice(1))
    .replace(FINAL_PERIOD, '');
}
