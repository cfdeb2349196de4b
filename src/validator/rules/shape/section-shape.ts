import type { SourceFile } from '../../../base/source.js';
import { describe, isNull, isString, type YamlPair } from '../../../yaml/node.js';
import { type KnownSection, listKnownSections } from '../../analysis/written-sections.js';
import { unwrapSummary, wrapInList } from '../../fixes/reshape.js';
import { defineRule, type Finding, found } from '../../rule-definition.js';

function checkSummary(file: SourceFile, pair: YamlPair): Finding[] {
  const { key, value } = pair;
  if (value.kind !== 'list' && !isNull(value)) return [];
  const wayOut = value.kind === 'list' ? 'write it without a dash' : 'write it, or remove the key';
  const message = `"${key.text}" must be one string, not ${describe(value)}; ${wayOut}`;
  return [found(file, isNull(value) ? key : value, message, unwrapSummary(file.text, pair))];
}

function checkList(file: SourceFile, { pair, kind }: KnownSection): Finding[] {
  const { key, value } = pair;
  if (value.kind === 'list') return [];
  const isOneEntry = isString(value) || (value.kind === 'map' && value.pairs.length === 1);
  const isOneItem = kind === 'add' ? value.kind === 'map' : isOneEntry;
  const wayOut = isNull(value)
    ? 'add an entry, or remove the section'
    : 'start each item on a line of its own with "- "';
  const message = `"${key.text}" must be a list, not ${describe(value)}; ${wayOut}`;
  const fix = isOneItem ? wrapInList(file.text, pair) : undefined;
  return [found(file, isNull(value) ? key : value, message, fix)];
}

export const sectionShape = defineRule({
  id: 'section-shape',
  severity: 'error',
  family: 'loss',
  summary: 'A section is not a list, or the summary is not text.',
  check: {
    fragment: (fragment) =>
      listKnownSections(fragment).flatMap((section) =>
        section.kind === 'summary'
          ? checkSummary(fragment.file, section.pair)
          : checkList(fragment.file, section),
      ),
  },
});
