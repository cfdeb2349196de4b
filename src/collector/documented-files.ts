import { once } from '../base/once.js';
import type { TreeEntry } from '../files/tree.js';

const SIDECAR = /\.ya?ml$/;
/** A module may be written in any language, so its code is whatever is not one of these. */
const NOT_CODE = /\.(?:ya?ml|json|md|rst|txt|ini|py[co]|license|bak|orig|rej|swp|rpm)$|~$/i;

function toStem(fileName: string): string {
  return fileName.split('.', 1)[0] ?? '';
}

/** The files of one folder that may document a plugin. */
export function listDocumentedFiles(type: string, files: readonly TreeEntry[]): string[] {
  const isCode = (name: string): boolean =>
    type === 'module' ? !NOT_CODE.test(name) : name.endsWith('.py');
  const listCode = once(
    () =>
      new Set(
        files
          .map(({ name }) => name)
          .filter(isCode)
          .map(toStem),
      ),
  );
  const isDocumented = (file: TreeEntry): boolean => {
    if (!SIDECAR.test(file.name)) return file.isFile() && file.name.endsWith('.py');
    // Filters and tests get their names from code in any file, so a link documents one more.
    if (type === 'filter' || type === 'test') return true;
    return file.isFile() && listCode().has(toStem(file.name));
  };
  return files.filter(isDocumented).map(({ name }) => name);
}
