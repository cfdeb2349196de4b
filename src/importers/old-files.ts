import path from 'node:path';
import { FraglogError } from '../base/failure.js';
import { LIMITS } from '../base/limits.js';
import { applyEdits, type Edit, isProblem } from '../base/problem.js';
import type { SourceFile } from '../base/source.js';
import { refuseMissingFile, type Tree } from '../files/tree.js';
import { notImportedRule, refuseImport } from '../starter/not-imported.js';
import {
  describe,
  isNull,
  shadowedPairs,
  walk,
  type YamlMap,
  type YamlNode,
} from '../yaml/node.js';
import { mergeConflict } from '../yaml/read/hazards.js';
import { parseYaml } from '../yaml/read/parse-yaml.js';
import type { OldToolData } from './importer.js';

const NO_FRAGMENT = /^(?:\.|readme(?:\.|$))/i;

/** The names in a folder that may be fragments. `isSure` tells one that looks like none. */
export function listOldNames(
  tree: Tree,
  folder: string,
  isSure?: (name: string) => boolean,
): string[] {
  const names = tree
    .list(folder)
    .filter(
      ({ name }) =>
        (!NO_FRAGMENT.test(name) || isSure?.(name)) &&
        tree.inspect(path.join(folder, name)) !== 'folder',
    )
    .map(({ name }) => name);
  if (names.length <= LIMITS.fragments) return names;
  throw new FraglogError(
    `${folder} has more than the limit of ${LIMITS.fragments.toLocaleString('en-US')} fragments; release some with the old tool first`,
  );
}

/** What cannot be read becomes one of the problems. */
export function readOldFile(
  tree: Tree,
  file: string,
  { problems }: OldToolData,
): SourceFile | undefined {
  const read = tree.read(file, LIMITS.fragmentBytes) ?? refuseMissingFile(file);
  const checked = isProblem(read) ? read : (mergeConflict(read, notImportedRule) ?? read);
  if (!isProblem(checked)) return checked;
  problems.push(checked);
  return undefined;
}

/** The mapping of a YAML fragment. One with a key twice is refused, since that hides words. */
export function parseOldMapping(file: SourceFile, { problems }: OldToolData): YamlMap | undefined {
  const root = parseYaml(file);
  if (isProblem(root)) return void problems.push(root);
  if (isNull(root)) return { kind: 'map', pairs: [], flow: false, start: 0, end: 0 };
  if (root.kind !== 'map') {
    return void problems.push(
      refuseImport(
        file,
        root.start,
        `expected a mapping, found ${describe(root)}; fix it, and import again`,
      ),
    );
  }
  const [twice] = shadowedPairs(root);
  if (!twice) return root;
  return void problems.push(
    refuseImport(
      file,
      twice.key.start,
      `"${twice.key.text}" appears twice; merge the two, and import again`,
    ),
  );
}

export function listComments({ text }: SourceFile, root: YamlNode): string[] {
  const scalars: Edit[] = [];
  walk(root, (node) => {
    if (node.kind === 'scalar') scalars.push({ start: node.start, end: node.end, text: '' });
  });
  return applyEdits(text, scalars).match(/#.*\S/g) ?? [];
}

export function dropExtension(name: string): string {
  return name.replace(/\.(?:md|markdown|rst|txt|ya?ml)$/i, '');
}

/** A file's words with `\n` for line ends, and where they start. */
export function trimText(text: string, from = 0): { text: string; start: number } {
  const start = from + (/^\s*[\r\n]/.exec(text.slice(from))?.[0].length ?? 0);
  return { text: text.slice(start).replace(/\r\n?/g, '\n').trim(), start };
}
