import path from 'node:path';
import { unlessFailed } from '../../base/attempt.js';
import { groupBy } from '../../base/order.js';
import { findUpward, readStats } from '../../files/folder.js';
import { chooseFormatName } from '../../generator/existing/changelog-name.js';
import { openPackages } from '../../loader/open-packages.js';
import { openProject } from '../../loader/open-project.js';
import { CONFIG_PATH } from '../../project/config/config-file.js';
import type { Config } from '../../project/config/config.js';
import { documentFiles } from '../../project/config/document-files.js';
import { STYLE_SETTINGS } from '../../project/config/style-settings.js';
import type { GitOptions } from '../../project/options.js';
import { type StarterSettings, toMapping } from '../../starter/emit-config.js';
import type { Starter } from '../../starter/plain-config.js';
import { fingerprint, toData } from '../../yaml/data.js';
import { getValue } from '../../yaml/node.js';

// A package that joins a workspace starts with the sections and the look of the others.

const SECTION_SETTINGS = ['section_levels', 'porting_sections', 'rules'];
const LOOK_SETTINGS = [
  'release_heading',
  'issue_url',
  'markdown_style',
  ...Object.keys(STYLE_SETTINGS),
];

/** A heading may hold the package's name, which `title` replaces. */
function copySettings(config: Config, keys: readonly string[], title: string): StarterSettings {
  const named = config.title;
  return Object.fromEntries(
    keys.map((key) => {
      const node = getValue(config.source.root, 'fraglog', key);
      const value = node && toData(node);
      const isHeading = key === 'release_heading' && typeof value === 'string' && named;
      const rename = (word: string): string =>
        word === named ? title : word.replace(`${named}@`, () => `${title}@`);
      return [key, isHeading ? value.split(' ').map(rename).join(' ') : value];
    }),
  );
}

/** The config of the kind that most packages have, of the root at or above a folder. */
export function findSiblingConfig(folder: string, git: GitOptions): Config | undefined {
  const cwd = findUpward(folder, [CONFIG_PATH]);
  const packages = cwd && unlessFailed(() => openPackages(openProject({ ...git, cwd })));
  const configs = (packages || [])
    .map(({ project }) => project.config)
    .filter(({ keepsAChangelog }) => keepsAChangelog);
  const kinds = groupBy(configs, (config) =>
    fingerprint([
      new Map(config.sections.titles),
      toMapping(copySettings(config, LOOK_SETTINGS, '')),
    ]),
  );
  return [...kinds.values()].sort((a, b) => b.length - a.length)[0]?.[0];
}

/** A package that has a changelog already goes by that. */
export function followSibling(
  starter: Starter,
  root: string,
  sibling: Config | undefined,
): Starter {
  const { changelog, title, own } = starter;
  if (!sibling || !changelog || readStats(path.join(root, changelog.file))) return starter;
  const file =
    documentFiles(sibling).find((name) => /^[\w.-]+\.(?:md|rst)$/.test(name)) ?? changelog.file;
  const { titles, trivial } = sibling.sections;
  const sections = Array.from(titles, ([name, heading]) => ({ name, title: heading })).filter(
    ({ name }) => name !== trivial,
  );
  return {
    ...starter,
    changelog: { file, format: chooseFormatName(file), markup: sibling.markup.name, sections },
    own: { ...own, ...copySettings(sibling, [...SECTION_SETTINGS, ...LOOK_SETTINGS], title) },
  };
}
