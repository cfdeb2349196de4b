import path from 'node:path';
import type { Tree } from '../../files/tree.js';

/** In the order in which Ansible looks for a role's `main`, or another name. */
export const ROLE_FILE_ENDINGS = ['.yml', '.yaml', '.json', ''];

/** `file` is from the role's folder, and may lack its ending. */
export function hasRoleFile(files: Tree, role: string, file: string): boolean {
  const stem = path.join(files.root, 'roles', role, file);
  return ROLE_FILE_ENDINGS.some((ending) => files.inspect(stem + ending));
}
