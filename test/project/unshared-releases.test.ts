import { expect, test } from 'vitest';
import { makeSource } from '../../src/base/source.js';
import { semanticVersions } from '../../src/model/versions.js';
import { parseHistory } from '../../src/project/history/history.js';
import { readUnsharedReleases } from '../../src/project/history/unshared-releases.js';

const format = {
  versions: semanticVersions(),
  sections: { summary: 'summary', trivial: 'trivial', titles: new Map([['fixes', 'Fixes']]) },
};
const release = (version: string, entry: string) =>
  `  ${version}:\n    changes:\n      fixes:\n        - ${entry}\n`;
const ONE = release('1.0.0', 'One.');
const NEW = release('1.0.1', 'New.');

test.each([
  ['after a shared one', ONE, ONE + NEW],
  ['before a shared one', ONE, NEW + ONE],
  ['before one whose entry goes on', ONE, `${NEW}${ONE}          More.\n`],
  ['before one whose line goes on', ONE, NEW + release('1.0.0', 'One. More.')],
  ['before one with a further entry', ONE, `${NEW}${ONE}        - More.\n`],
  ['before one with more behind a comment', ONE, `${NEW}${ONE}# Note\n\n        - More.\n`],
  ['with Windows line ends', ...[ONE, ONE + NEW].map((text) => text.replaceAll('\n', '\r\n'))],
  [
    'with an alias into a shared one',
    release('1.0.0', '&text New.'),
    release('1.0.0', '&text New.') + release('1.0.1', '*text'),
  ],
  ['in braces', '  {1.0.0: {}}\n', '  {1.0.0: {}, 1.0.1: {changes: {fixes: [New.]}}}\n'],
])("another branch's release is read whole %s", (_name, own, other) => {
  const file = (releases: string) => makeSource('changelog.yaml', `releases:\n${releases}`);
  const releases = readUnsharedReleases(parseHistory(file(own), format), file(other), format);
  expect(releases.map(({ version, entries }) => [version, [...entries]])).toEqual([
    ['1.0.1', [['fixes', ['New.']]]],
  ]);
});
