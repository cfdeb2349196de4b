import type { PrereleaseLeft } from '../planner/prereleases-left.js';
import type { Output } from './output.js';

/** `flags` are those that the command which finishes them should have too. */
export function describePrereleases(
  output: Output,
  left: readonly PrereleaseLeft[],
  flags: readonly string[] = [],
): string[] {
  if (left.length === 0) return [];
  const command = ['fraglog release --version auto --bump', ...flags].join(' ');
  const where = left.length === 1 ? 'its folder' : 'each folder, in this order';
  return [
    `Still at a pre-release; for the final version, run "${command}" in ${where}:`,
    ...left.map(
      ({ name, version, root }) => `  ${name} ${version}, in ${output.formatPath(root) || '.'}`,
    ),
  ];
}
