// What maintainers do to a release after it is cut.
import { expect, test } from 'vitest';
import { FRAGMENT, onBranch, problemsIn, repository } from '../repositories.js';
import { collection, FIRST_RELEASE, HISTORY, plugin } from '../support.js';

test('a fragment whose backslashes YAML has swallowed is kept', async () => {
  const text = 'bugfixes:\n  - "Read C:\\new\\temp."\n';
  const project = collection({ 'changelogs/fragments/7-read-path.yml': text });
  await project.ok('release');
  expect(project.read('changelogs/unpublished/1.1.0/7-read-path.yml')).toBe(text);
});

test.each(['notes', 'porting-guide --to 1.0.0', 'generate', 'release --summary Next.'])(
  '"%s" names an entry of the history that YAML cuts off',
  async (line) => {
    const project = collection({
      ...FRAGMENT,
      [HISTORY]: FIRST_RELEASE.replace('First.', 'First, see #12 and more.'),
    });
    expect((await project.ok(...line.split(' '))).stderr).toMatch(
      /changelog.yaml:5:\d+: warning: .*"#12 and more." .*\[truncated-entry\]/,
    );
  },
);

test("a final release may do with its pre-release's summary", async () => {
  const project = collection(FRAGMENT);
  await project.ok('release', '--version', '1.1.0-rc.1', '--summary', 'Try it.');
  expect((await project.ok('release')).stderr).not.toContain('missing-summary');
  await project.ok('verify');
});

test('check warns of a new module that is meant for a patch release', async () => {
  const project = repository({ 'galaxy.yml': 'namespace: acme\nname: net\nversion: 1.0.0\n' });
  onBranch(project, { 'plugins/modules/port.py': plugin('Manage ports', '1.0.1') });
  expect(problemsIn((await project.ok('check')).stderr)).toEqual([
    'plugins/modules/port.py version-added',
  ]);
});
