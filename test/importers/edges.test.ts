import { expect, test } from 'vitest';
import { Sandbox } from '../support.js';
import { placesIn, readPending } from './moving.js';

const RELEASED = '## 1.0.0\n\n- Old.\n\n\n';

test("a subheading's hint goes with it and is quoted, and all below stays", async () => {
  const marker = '<!-- next-release -->\n\n';
  const pending = `## Unreleased\n\n### Fixed\n\n<!-- Fixes go here -->\n\n- New.\n\n### Speed\n\n${marker}`;
  const box = new Sandbox({ 'CHANGELOG.md': pending + RELEASED });
  expect((await box.ok('import')).stderr).toMatch(/^CHANGELOG.md:5:1: .*Fixes go here/);
  expect(box.read('CHANGELOG.md')).toBe(marker + RELEASED);
});

test("both of towncrier's folders are read, and space at a line's end lints clean", async () => {
  const box = new Sandbox({
    'towncrier.toml': '[tool.towncrier]\npackage = "zed"\n',
    'zed/newsfragments/+a.bugfix.rst': 'Mend \nit.\n',
    'newsfragments/+b.feature.rst': 'Add it.\n',
  });
  await box.ok('import');
  expect(Object.values(readPending(box))).toEqual([
    { bugfix: ['Mend\nit.'] },
    { feature: ['Add it.'] },
  ]);
  await box.ok('lint', '--strict');
});

test('a look that no release shows, and a link that is lost, are named at their settings', async () => {
  const box = new Sandbox({
    '.changie.yaml': `kindFormat: '{{.Kind}}:'
changeFormat: '* {{.Body}} {{if .Custom.Issue}}https://example.com/{{print .Custom.Issue}}{{end}}'
`,
    '.changes/unreleased/a.yaml': 'body: Mend it\ncustom: {Issue: "12"}\n',
  });
  expect(placesIn((await box.ok('import')).stderr)).toEqual(['.changie.yaml:1', '.changie.yaml:2']);
  expect(readPending(box)).toEqual({ 'a.yml': { changes: ['Mend it (Issue: 12)'] } });
});
