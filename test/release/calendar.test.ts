import { describe, expect, test } from 'vitest';
import { BUMP, changelog, json } from '../plain-projects.js';
import { collection, type Files, fragments, HISTORY, Sandbox } from '../support.js';

function tagged(files: Files, tags: string[]) {
  const box = new Sandbox(files).commit();
  box.tag(...tags);
  return box.commit();
}

describe.each([true, false])('with use_semantic_versioning: %s', (semantic) => {
  test.each(['2024.01.05', '24.04', '24.10'])('%s stays as it is written', async (version) => {
    const box = tagged(
      {
        ...changelog('', semantic),
        ...fragments({ 'b.yml': 'breaking_changes: [Gone.]\n' }),
        'package.json': json({ version: '23.04' }),
      },
      ['v23.04'],
    );
    await box.ok(...BUMP, version, '--tag', '--strict');
    expect(box.git('describe', '--exact-match')).toBe(`v${version}`);
    expect(box.read('package.json')).toBe(json({ version }));
    expect(box.read(HISTORY)).toMatch(new RegExp(`^  '?${version}'?:$`, 'm'));
    expect(box.read('CHANGELOG.rst')).toContain(`\nv${version}\n`);
    expect((await box.ok('verify', `v${version}`)).stdout).toBe('');
  });

  test.each([
    [['2024.01.05'], '2025.03.07'],
    [['2024.01.05', '2024.11.15'], '2025.03.07'],
    [['24.04', '24.10'], '25.03'],
    [['v2025.03.0'], 'v2025.03.1'],
    [['2024.09.0', '2024.09.1'], '2025.03.0'],
    [['2024.01.05', '2025.02.01-rc.1'], '2025.02.01'],
  ])('after %j, auto gives %s', async (tags, tag) => {
    const box = tagged(changelog('', semantic), tags);
    await box.ok(...BUMP, 'auto', '--tag', '--date', '2025-03-07');
    expect(box.git('describe', '--exact-match')).toBe(tag);
  });
});

test.each([
  ['2024.1.5', 'YYYY.N.N'],
  ['2024.01.15', 'YYYY.N.N'],
  ['2025.03.07', 'YYYY.0M.0D'],
  ['25.03', 'YY.0M'],
])('after %s, auto asks for the version, and status shows %s', async (tag, form) => {
  const box = tagged(changelog(), [tag]);
  const before = box.tree();
  expect(await box.run(...BUMP, 'auto', '--date', '2025-03-07')).toMatchObject({
    status: 5,
    stderr: expect.stringMatching(/is a calendar version.*--version VERSION/),
  });
  expect(box.tree()).toEqual(before);
  expect(JSON.parse((await box.ok('status', '--json')).stdout).next_version).toBe(form);
  expect((await box.ok('notes', '--unreleased')).stdout).toContain('Something.');
});

test("a manifest that is ahead states the version, and Cargo's gets it without padding", async () => {
  const npm = tagged({ ...changelog(), 'package.json': json({ version: '24.04' }) }, ['23.10']);
  expect((await npm.ok(...BUMP, 'auto')).stdout).toContain('Released 24.04:');
  const cargo = new Sandbox({ ...changelog(), 'Cargo.toml': '[package]\nversion = "23.10.0"\n' });
  await cargo.ok(...BUMP, '24.04');
  expect([cargo.read('Cargo.toml'), (await cargo.ok('verify')).stdout]).toEqual([
    '[package]\nversion = "24.4.0"\n',
    '',
  ]);
});

test('a collection takes no padding, and no project takes it outside a date', async () => {
  expect((await collection().run(...BUMP, '2024.01.05')).stderr).toContain(
    'not a semantic version',
  );
  expect((await new Sandbox(changelog()).run(...BUMP, '1.02.3')).stderr).toContain(
    'not a semantic',
  );
});
