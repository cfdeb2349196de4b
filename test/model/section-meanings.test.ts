import { expect, test } from 'vitest';
import { findMeaning } from '../../src/model/section-meanings.js';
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
