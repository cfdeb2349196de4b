import { FraglogError } from '../base/failure.js';
import { inMebibytes, LIMITS } from '../base/limits.js';
import { applyEdits, FILE_START, isProblem, makeProblem, type Range } from '../base/problem.js';
import { detectLineEnd } from '../base/source.js';
import { edited, type FileChange } from '../files/change.js';
import { encode } from '../files/encoding.js';
import { limitRule } from '../files/file-rules.js';
import { blankRelease, type Release } from '../model/changes.js';
import type { Config } from '../project/config/config.js';
import { historyShapeRule } from '../project/history/history-rules.js';
import { type History, placeOfRelease, replaceHistory } from '../project/history/history.js';
import { asMapping, fingerprint, isSameData, toData, type YamlMapping } from '../yaml/data.js';
import { getValue, isNull, walk, type YamlMap } from '../yaml/node.js';
import { parseYaml } from '../yaml/read/parse-yaml.js';
import { emitYaml, type YamlOut, type YamlStyle } from '../yaml/write/emit.js';
import { findColumn, patchYaml } from '../yaml/write/patch.js';
import { inFileOrder, updatedData } from './history-data.js';

function configuredStyle({ niceYaml, keepsAChangelog }: Config): YamlStyle {
  return { nice: niceYaml, indentLists: niceYaml, step: 2, isFormatted: keepsAChangelog };
}

export function wholeHistory(data: YamlMapping, config: Config): string {
  return (config.niceYaml ? '---\n' : '') + emitYaml(data, configuredStyle(config));
}

/** The indentation of the newest release that shows one. */
function styleOfNeighbours(history: History, config: Config): YamlStyle {
  const { text } = history.file;
  let step: number | undefined;
  let indentLists: boolean | undefined;
  for (const { version } of history.releases.toReversed()) {
    const pair = history.pairs.get(version);
    if (!pair) continue;
    const { key, value } = pair;
    if (value.kind !== 'map' || value.flow || value.alias) continue;
    step ??= findColumn(text, value.start) - findColumn(text, key.start);
    walk(value, (node) => {
      if (node.kind !== 'map' || node.alias) return;
      const pair = node.pairs.find(
        ({ value: list }) => list.kind === 'list' && !list.flow && !list.alias,
      );
      if (pair) {
        indentLists ??= findColumn(text, pair.value.start) > findColumn(text, pair.key.start);
      }
    });
    if (indentLists !== undefined) break;
  }
  return {
    ...configuredStyle(config),
    indentLists: indentLists ?? config.niceYaml,
    step: Math.max(2, step ?? 2),
  };
}

function identity(item: YamlOut): string {
  const name = item instanceof Map ? item.get('name') : undefined;
  return fingerprint(name === undefined ? item : [name]);
}

function uneditable(history: History, at: Range, message: string): FraglogError {
  return new FraglogError('cannot update the history', [
    makeProblem(historyShapeRule, history.file, at, message),
  ]);
}

/**
 * A history that could not be read again would strand the entries of the fragments that the release
 * removes.
 */
function outgrown({ file }: History): FraglogError {
  const limits = `${inMebibytes(LIMITS.fileBytes)} or ${LIMITS.yamlParts / 1000},000 values`;
  const message = `the history would exceed the limit of ${limits}; move old releases out, and set "ancestor"`;
  return new FraglogError('cannot update the history', [
    makeProblem(limitRule, file, FILE_START, message),
  ]);
}

function wantedReleases(
  history: History,
  stored: YamlMapping,
  releases: Release[],
  config: Config,
): YamlMapping {
  const known = new Map(history.releases.map((release) => [release.version, release]));
  const wanted = new Map(stored);
  for (const release of releases.filter(
    (candidate) => candidate !== known.get(candidate.version),
  )) {
    const { version } = release;
    const key = history.pairs.get(version)?.key.text ?? version;
    const obstacle = (part: string): never => {
      const message = `"${part}" of release ${version} has the wrong shape, so nothing can be added to it; fix it first`;
      throw uneditable(history, placeOfRelease(history, version), message);
    };
    const data = stored.get(key) ?? new Map<string, YamlOut>();
    const before = known.get(version) ?? blankRelease(version);
    wanted.set(
      key,
      updatedData(data instanceof Map ? data : obstacle(key), before, release, config, obstacle),
    );
  }
  return inFileOrder(wanted, config);
}

/**
 * The edit is read back before it counts: anchors, for one, can carry a change to places that it
 * was not meant for.
 */
function patched(
  history: History,
  root: YamlMap,
  before: YamlMapping,
  wanted: YamlMapping,
  config: Config,
): string {
  const { file } = history;
  const style = styleOfNeighbours(history, config);
  const edits = patchYaml(file.text, root, { before, wanted }, { style, identity });
  const text = applyEdits(file.text, edits);
  const reread = edits.length === 0 ? root : parseYaml({ ...file, text });
  if (isProblem(reread) && reread.rule === limitRule) throw outgrown(history);
  if (!isProblem(reread) && isSameData(toData(reread), wanted)) return text;
  const message =
    'a YAML alias would copy a change here to other places; replace the alias with its value, or run "fraglog reformat" once';
  throw uneditable(history, edits[0] ?? root, message);
}

function historyChange(history: History, releases: Release[], config: Config): FileChange {
  const { file, root } = history;
  const before = asMapping(toData(root));
  const wantedList = wantedReleases(history, asMapping(before.get('releases')), releases, config);
  const wanted = new Map(before.size === 0 ? [['ancestor', null]] : before).set(
    'releases',
    wantedList,
  );
  if (root.kind === 'map' && before.size > 0) {
    const isUnchanged = wantedList.size === 0 && isNull(getValue(root, 'releases'));
    return edited(file, isUnchanged ? file.text : patched(history, root, before, wanted, config));
  }
  // An empty history may still hold comments, such as a licence header.
  const comments = (file.text.match(/^[ \t]*#.*/gm) ?? []).map((line) => `${line}\n`).join('');
  const text = comments + wholeHistory(wanted, config);
  return file.text === ''
    ? replaceHistory(history, text)
    : edited(file, text.replaceAll('\n', detectLineEnd(file.text)));
}

/**
 * Makes changelog.yaml hold `releases`. Those that are still the history's own objects are not
 * touched.
 */
export function updateHistory(history: History, releases: Release[], config: Config): FileChange {
  const change = historyChange(history, releases, config);
  if (change.after && encode(change.after).length > LIMITS.fileBytes) throw outgrown(history);
  return change;
}
