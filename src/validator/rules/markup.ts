import { errorAt, type Problem, warningAt } from '../../base/problem.js';
import type { Caution, MarkupFault, ParsedText } from '../../markup/text-tree.js';
import { editScalar } from '../fixes/quote.js';
import { type Markup, locateInFile, type Text } from '../prose.js';

/** Past these, more faults in one text tell nothing new. */
export const MAX_FAULTS = 20;

const CAUTION_RULES: Record<Caution['kind'], string> = {
  'markdown-link': 'markdown-link',
  'hidden-text': 'rst-comment',
  backslash: 'rst-backslash',
  'whole-document': 'rst-document',
  'top-level': 'rst-document',
};

function ruleOf({ kind }: MarkupFault, markup: Markup): string {
  if (kind === 'too-deep' || kind === 'too-complex') return 'limit';
  if (kind === 'markdown-link' || kind === 'unsafe-directive') return kind;
  return markup.name === 'md' ? 'markdown-syntax' : 'rst-syntax';
}

function matters({ kind }: Caution, { role }: Text): boolean {
  if (kind === 'markdown-link') return true;
  return role !== 'trivial' && !(kind === 'top-level' && role === 'summary');
}

export function markupProblems(
  text: Text,
  { faults, cautions }: ParsedText,
  markup: Markup,
): Problem[] {
  const report = (
    problemAt: typeof errorAt,
    rule: string,
    { start, end, message, fix }: MarkupFault | Caution,
  ): Problem =>
    problemAt(
      text.file,
      locateInFile(text, start, end),
      rule,
      message,
      fix && editScalar(text.file.text, text.node, fix),
    );
  // Markup that does not parse makes the rest uncertain.
  const doubts = cautions.filter(
    (caution) =>
      matters(caution, text) && (faults.length === 0 || caution.kind === 'markdown-link'),
  );
  return [
    ...faults.slice(0, MAX_FAULTS).map((fault) => report(errorAt, ruleOf(fault, markup), fault)),
    ...doubts
      .slice(0, MAX_FAULTS)
      .map((caution) => report(warningAt, CAUTION_RULES[caution.kind], caution)),
  ];
}
