import { withDeadline } from '../../base/deadline.js';
import { LIMITS } from '../../base/limits.js';
import { configFailure, type ConfigFile, placeOfSetting } from './config-file.js';

/** Most configs spell the default out. */
const DEFAULT_IN_PYTHON = String.raw`(?P<pre_release>\.\d+(?:[ab]|rc)+\d*)$`;

function refuse(source: ConfigFile, cause: string): never {
  const message = `"pre_release_tag_re" ${cause}; fix it, or remove the key`;
  throw configFailure(source, placeOfSetting(source, 'pre_release_tag_re'), message);
}

function compiled(source: ConfigFile, python: string): RegExp {
  const pattern = python
    .replace(/^\(\?i\)/, '')
    .replaceAll('(?P<', '(?<')
    .replace(/\(\?P=(\w+)\)/g, '\\k<$1>')
    .replace(/\\./g, (escape) => (escape === '\\A' ? '^' : escape === '\\Z' ? '$' : escape));
  try {
    return new RegExp(pattern, python.startsWith('(?i)') ? 'i' : '');
  } catch (error) {
    const cause = (error as Error).message.replace(/^[^]*: /, '').toLowerCase();
    return refuse(source, `is not a regular expression (${cause})`);
  }
}

/**
 * The project's own test for a pre-release, if it has one. Its pattern may backtrack, so all calls
 * share a budget.
 */
export function ownPrereleaseTest(source: ConfigFile): ((version: string) => boolean) | undefined {
  const python = source.settings.pre_release_tag_re;
  if (python == null || python === DEFAULT_IN_PYTHON) return undefined;
  if (python.length > LIMITS.patternCharacters) {
    refuse(source, `is longer than the limit of ${LIMITS.patternCharacters} characters`);
  }
  const pattern = compiled(source, python);
  const known = new Map<string, boolean>();
  let left: number = LIMITS.patternMilliseconds;
  const timedTest = (version: string): boolean => {
    const start = performance.now();
    const matches = pattern.test(`v${version}`);
    left -= performance.now() - start;
    return matches;
  };
  return (version) => {
    const matches = known.get(version) ?? withDeadline(left, () => timedTest(version));
    if (matches === undefined || left < 0) {
      refuse(source, `backtracks past the limit of ${LIMITS.patternMilliseconds / 1000} s`);
    }
    known.set(version, matches);
    return matches;
  };
}
