import { limitRule } from '../../../files/file-rules.js';
import type { FaultKind } from '../../../markup/text-tree.js';
import { pickCautions, pickFaults } from '../../analysis/markup-findings.js';
import { defineRule, type Finding } from '../../rule-definition.js';

// The parsers find these. Each kind of fault belongs to one of the rules.

function isPastLimit(kind: FaultKind): boolean {
  return kind === 'too-deep' || kind === 'too-complex';
}

function isSyntaxFault(kind: FaultKind): boolean {
  return !isPastLimit(kind) && kind !== 'markdown-link' && kind !== 'unsafe-directive';
}

export const textLimit = defineRule({
  ...limitRule,
  coversHistory: true,
  check: { text: (text) => pickFaults(text, isPastLimit) },
});

export const rstSyntax = defineRule({
  id: 'rst-syntax',
  severity: 'error',
  summary: 'The RST does not parse.',
  coversHistory: true,
  check: { text: (text) => (text.markup.name === 'rst' ? pickFaults(text, isSyntaxFault) : []) },
});

export const markdownSyntax = defineRule({
  id: 'markdown-syntax',
  severity: 'error',
  summary: 'The Markdown is broken, or uses something that the changelog cannot store.',
  check: { text: (text) => (text.markup.name === 'md' ? pickFaults(text, isSyntaxFault) : []) },
});

export const markdownLink = defineRule({
  id: 'markdown-link',
  severity: 'error',
  summary: 'A link in RST is written in Markdown.',
  coversHistory: true,
  check: {
    text: (text) => [
      ...pickFaults(text, (kind) => kind === 'markdown-link'),
      // Outside a paragraph antsibull-changelog lets it pass.
      ...pickCautions(text, 'markdown-link').map((finding): Finding => ({
        ...finding,
        severity: 'warning',
      })),
    ],
  },
});

export const unsafeDirective = defineRule({
  id: 'unsafe-directive',
  severity: 'error',
  summary: 'A raw or include directive is used.',
  coversHistory: true,
  check: { text: (text) => pickFaults(text, (kind) => kind === 'unsafe-directive') },
});
