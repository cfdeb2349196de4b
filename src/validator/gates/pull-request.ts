import { errorAt, FILE_START, type Problem } from '../../base/problem.js';
import type { SourceFile } from '../../base/source.js';
import { listed, shellWord } from '../../base/text.js';
import type { Fragment } from '../../project/fragments/fragments.js';
import type { Sections } from '../../model/sections.js';
import { type Text, listProse } from '../prose.js';

const FILES_NAMED = 10;

/** The texts that an edit added to a fragment. A mended typo changes a text, and adds none. */
export function addedTexts(now: Fragment, before: Fragment, sections: Sections): Text[] {
  const [texts, old] = [
    listProse(now.file, now.root, sections),
    listProse(before.file, before.root, sections),
  ];
  if (!before.root || texts.length <= old.length) return [];
  const known = new Set(old.map(({ node }) => node.text));
  return texts.filter(({ node }) => !known.has(node.text)).slice(old.length - texts.length);
}

function newCommand({ titles }: Sections, scope: string | undefined): string {
  const section = titles.has('bugfixes') ? 'bugfixes' : ([...titles.keys()][0] ?? 'SECTION');
  return `fraglog new --section ${shellWord(section)}${scope ? ` --scope ${shellWord(scope)}` : ''} --text 'what changed' --pr NUMBER`;
}

/** `first` is the file that the problem is shown on. */
export function missingFragment(
  first: SourceFile,
  paths: readonly string[],
  sections: Sections,
  scope: string | undefined,
): Problem {
  const message = `${listed(paths, FILES_NAMED)} changed, and no new fragment says how; run: ${newCommand(sections, scope)}`;
  return errorAt(first, FILE_START, 'missing-fragment', message);
}

export function sharedFragment(
  { file, node }: Text,
  sections: Sections,
  scope: string | undefined,
): Problem {
  const message = `this entry was added to another change's fragment, but each pull request brings its own file; remove it, and run: ${newCommand(sections, scope)}`;
  return errorAt(file, node, 'shared-fragment', message);
}
