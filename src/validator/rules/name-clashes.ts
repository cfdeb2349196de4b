import path from 'node:path';
import { type Problem, warningAt } from '../../base/problem.js';
import { excerpt } from '../../base/text.js';
import { parseRst } from '../../markup/rst/parse-rst.js';
import type { DefinedName } from '../../markup/text-tree.js';
import type { Release } from '../../model/changes.js';
import { editScalar } from '../fixes/quote.js';
import { locateInFile, type Text } from '../prose.js';

const MAY_DEFINE_NAME = />`_(?!_)|\.\. +[_[|]|_`/;

interface Definition {
  url: string | undefined;
  /** For a message. */
  place: string;
}

function listNames(rst: string): DefinedName[] {
  return MAY_DEFINE_NAME.test(rst) ? parseRst(rst).names : [];
}

/** All entries go into one RST document, in which a name may stand for one thing only. */
export function nameClashProblems(
  texts: readonly Text[],
  readReleases: () => readonly Release[],
): Problem[] {
  const pending = texts
    .filter(({ role }) => role !== 'trivial' && role !== 'unknown')
    .flatMap((text) => listNames(text.node.text).map((name) => ({ text, name })));
  if (pending.length === 0) return [];
  const known = new Map<string, Definition & { text?: Text }>();
  for (const { version, summary = '', entries } of readReleases()) {
    for (const { key, url } of [summary, ...entries.values()].flat().flatMap(listNames))
      known.set(key, { url, place: `release ${version}` });
  }
  return pending.flatMap(({ text, name: { key, name, url, start, end, fix } }) => {
    const earlier = known.get(key);
    if (!earlier) known.set(key, { url, text, place: path.basename(text.file.path) });
    if (!earlier || earlier.text === text || (url !== undefined && url === earlier.url)) return [];
    const wayOut = fix ? 'end the link with two underscores' : 'rename it';
    const message = `${earlier.place} also defines the name ${excerpt(name)}, and one RST file holds both; ${wayOut}`;
    const edits = fix && editScalar(text.file.text, text.node, fix);
    return [warningAt(text.file, locateInFile(text, start, end), 'rst-document', message, edits)];
  });
}
