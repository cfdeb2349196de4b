import { expect, test } from 'vitest';
import { findMeaning, guessMeaning, isMarkedBreaking } from '../../src/model/section-meanings.js';
import { DEFAULT_SECTIONS } from '../../src/model/sections.js';
import { sectionMeant } from '../../src/validator/analysis/section-names.js';

test.each([
  ['hotfix', 'bugfixes'],
  ['minor_fixes', 'bugfixes'],
  ['changed', 'minor_changes'],
  ['New Feature', 'minor_changes'],
  ['major', 'major_changes'],
  ['major_features', 'major_changes'],
  ['breaking', 'breaking_changes'],
  ['porting_guide', 'breaking_changes'],
  ['removals', 'removed_features'],
  ['known_bugs', 'known_issues'],
  ['prelude', 'release_summary'],
  ['trivial_change', 'trivial'],
  ['weather', undefined],
])('%s stands for %s', (name, section) => {
  expect(sectionMeant(name, DEFAULT_SECTIONS)).toBe(section);
});

test.each(['summary', 'trivial'])('%s is no kind of change', (name) => {
  expect(findMeaning(name)).toBeUndefined();
});

test.each([
  ['Feature enhancements', 'minor'],
  ['Backward-incompatible changes', 'major'],
  ['Deprecations (removal in the next major release)', 'minor'],
  ['Bug fixes and other changes', 'patch'],
  ['Non-breaking changes', undefined],
  ['Internal changes', undefined],
])('the title %s suggests %s', (title, level) => {
  expect(guessMeaning(title)?.level).toBe(level);
});

test.each([
  ['**BREAKING:** It needs a mode.', true],
  ['*Breaking:* it needs a mode.', true],
  ['BREAKING CHANGE: It needs a mode.', true],
  ['Web: [breaking] It needs a mode.', true],
  ['It needs a mode (**breaking**).', true],
  ['Breaking a long line no longer hangs.', false],
  ['Non-breaking: it takes a mode.', false],
  ['Mend line breaking: it hung.', false],
])('%s is marked as breaking: %s', (entry, isMarked) => {
  expect(isMarkedBreaking(entry)).toBe(isMarked);
});
