import type { History } from '../history/history.js';
import { fragmentsFolder, type Project } from '../project.js';

/** In lower case, the names of the files in the fragments folder and those that a release lists. */
export function listTakenNames(project: Project, { releases }: History): Set<string> {
  const names = [
    ...project.tree.list(fragmentsFolder(project)).map(({ name }) => name),
    ...releases.flatMap(({ fragments }) => fragments),
  ];
  return new Set(names.map((name) => name.toLowerCase()));
}

/** Windows keeps these names for devices, whatever follows a dot, and git checks none out there. */
const DEVICE = /^(?:con|prn|aux|nul|(?:com|lpt)[\d¹²³])(?=\.|$)/i;

/** `STEM.yml`, then the same with a counter. */
export function* listNumberedNames(wanted: string): Generator<string, never> {
  const stem = wanted.replace(DEVICE, '$&-change');
  yield `${stem}.yml`;
  for (let count = 2; ; count += 1) yield `${stem}-${count}.yml`;
}
