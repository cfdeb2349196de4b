import { announcedKeys, comparableVersion } from '../announce.js';
import type { Plugin } from '../../collector/collect.js';
import { errorAt, FILE_START, type Problem } from '../../base/problem.js';
import type { SourceFile } from '../../base/source.js';
import { shellWord } from '../../base/text.js';
import { type Changes, itemKey } from '../../model/changes.js';
import type { Config } from '../../project/config/config.js';
import { type History, latestVersion } from '../../project/history/history.js';
import { nameAddSection, OBJECT_TYPES } from '../../model/plugin-types.js';

/** A module, plugin, role or playbook that the base does not have. */
export interface NewContent {
  type: string;
  name: string;
  file: SourceFile;
  /** What the collector makes of it, if it can see it. */
  plugin: Plugin | undefined;
}

const ANNOUNCED_BY_FRAGMENT = ['filter', 'test', ...OBJECT_TYPES];

function missingAdd({ type, name, file }: NewContent): Problem {
  const section = nameAddSection(type);
  const command = `fraglog new --section '${section}' --name ${shellWord(name)} --text 'What it does' --pr NUMBER`;
  return errorAt(
    file,
    FILE_START,
    'missing-add',
    `the new ${type} ${name} has no documentation to announce it from; run: ${command}`,
  );
}

/** Each piece of new content must reach the changelog: by a coming `version_added`, or by an `add …` fragment. */
export function newContentProblems(
  content: readonly NewContent[],
  pending: readonly Changes[],
  history: History,
  { versions }: Config,
  coming: string,
): Problem[] {
  const [announced, named] = [announcedKeys(history.releases), announcedKeys(pending)];
  const latest = latestVersion(history);
  return content.flatMap((item) => {
    const { type, name, plugin } = item;
    const added = comparableVersion(plugin?.versionAdded, versions);
    const isReleased =
      added !== undefined && latest !== undefined && versions.compare(added, latest) <= 0;

    if (
      announced.has(itemKey(item)) ||
      (!isReleased && (added !== undefined || named.has(itemKey(item))))
    )
      return [];
    if (!plugin && ANNOUNCED_BY_FRAGMENT.includes(type)) return [missingAdd(item)];
    const cause = isReleased
      ? `has version_added ${plugin!.versionAdded}, which is already released`
      : plugin?.versionAdded
        ? `has version_added "${plugin.versionAdded}", which is not a version`
        : `has no ${plugin ? '' : 'readable DOCUMENTATION with a '}version_added`;
    const message = `the new ${type} ${name} ${cause}, so no release would announce it; write "version_added: ${coming}"`;
    return [
      errorAt(plugin?.file ?? item.file, plugin?.range ?? FILE_START, 'version-added', message),
    ];
  });
}
