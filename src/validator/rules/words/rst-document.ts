import path from 'node:path';
import { excerpt } from '../../../base/text.js';
import { parseRst } from '../../../markup/rst/parse-rst.js';
import type { DefinedName } from '../../../markup/text-tree.js';
import { pickLosses } from '../../analysis/markup-findings.js';
import type { Text } from '../../prose.js';
import {
  defineRule,
  type Finding,
  foundInText,
  type PendingSubject,
} from '../../rule-definition.js';

const MAY_DEFINE_NAME = />`_(?!_)|\.\. +[_[|]|_`/;

interface Claim {
  url: string | undefined;
  /** For a message. */
  place: string;
}

function listNames(rst: string): DefinedName[] {
  return MAY_DEFINE_NAME.test(rst) ? parseRst(rst).names : [];
}

/** All entries go into one RST document, in which a name may stand for one thing only. */
function findNameClashes({ config, texts, isReported, readReleases }: PendingSubject): Finding[] {
  if (config.markup.name !== 'rst') return [];
  const pending = texts
    .filter(({ role }) => role !== 'trivial' && role !== 'unknown')
    .flatMap((text) => listNames(text.node.text).map((name) => ({ text, name })))
    // The text that the user did not ask about counts as the first.
    .sort((a, b) => Number(isReported(a.text.file.path)) - Number(isReported(b.text.file.path)));
  if (pending.length === 0) return [];
  const known = new Map<string, Claim & { text?: Text }>();
  for (const { version, summary = '', entries } of readReleases()) {
    for (const { key, url } of [summary, ...entries.values()].flat().flatMap(listNames)) {
      known.set(key, { url, place: `release ${version}` });
    }
  }
  return pending.flatMap(({ text, name: { key, name, url, start, end, fix } }) => {
    const earlier = known.get(key);
    if (!earlier) known.set(key, { url, text, place: path.basename(text.file.path) });
    if (!earlier || earlier.text === text || (url !== undefined && url === earlier.url)) return [];
    const wayOut = fix ? 'end the link with two underscores' : 'rename it';
    const message = `${earlier.place} also defines the name ${excerpt(name)}, and both end up in one RST file; ${wayOut}`;
    return [foundInText(text, { start, end }, message, fix)];
  });
}

export const rstDocument = defineRule({
  id: 'rst-document',
  severity: 'warning',
  summary: 'RST that is valid alone breaks or changes the whole changelog.',
  check: {
    text: (text) =>
      text.role === 'summary'
        ? pickLosses(text, 'whole-document')
        : pickLosses(text, 'whole-document', 'top-level'),
    pending: findNameClashes,
  },
});
