import { errorAt, type Problem, warningAt } from '../base/problem.js';
import type { SourceFile } from '../base/source.js';
import {
  isNull,
  isString,
  getItems,
  getPairs,
  getText,
  getValue,
  type YamlNode,
} from '../yaml/node.js';
import { isIsoDate } from '../model/dates.js';
import type { History, HistoryFormat } from '../project/history/history.js';
import { OBJECT_TYPES, PLUGIN_TYPES } from '../model/plugin-types.js';
import { RULES } from './rule-list.js';
import { markupProblems } from './rules/markup.js';
import { truncationProblems } from './rules/truncation.js';
import { RST, type Text, listProse } from './prose.js';

function unknownKeys(file: SourceFile, node: YamlNode, known: string[]): Problem[] {
  return [...getPairs(node)]
    .filter(([name]) => !known.includes(name))
    .map(([name, { key }]) =>
      warningAt(
        file,
        key,
        'history-unknown-key',
        `unknown key "${name}"; use only ${known.join(', ')}`,
      ),
    );
}

function itemProblems(file: SourceFile, item: YamlNode, type: string): Problem[] {
  const [name, namespace] = [getValue(item, 'name'), getValue(item, 'namespace')];
  const problems = unknownKeys(file, item, ['name', 'description', 'namespace']);
  const report = (at: YamlNode, message: string): number =>
    problems.push(errorAt(file, at, 'history-plugin', message));
  if (isString(name) && name.text.includes('.'))
    report(name, `a name holds no dot; write "${name.text.split('.').at(-1)}"`);
  if (!namespace || isNull(namespace)) return problems;
  if (type !== 'module') report(namespace, 'only a module has a namespace; write null');
  else if (!isString(namespace) || /[ /\\]/.test(namespace.text))
    report(namespace, "a namespace is the module's folders joined by dots, with no space or slash");
  return problems;
}

function newItemProblems(file: SourceFile, release: YamlNode): Problem[] {
  const typed = (group: string, types: readonly string[]): Problem[] =>
    [...getPairs(getValue(release, group))].flatMap(([type, { key, value }]) => [
      ...(types.includes(type)
        ? []
        : [
            errorAt(
              file,
              key,
              'history-plugin',
              `unknown type "${type}"; use one of ${types.join(', ')}`,
            ),
          ]),
      ...getItems(value).flatMap((item) => itemProblems(file, item, type)),
    ]);
  return [
    ...getItems(getValue(release, 'modules')).flatMap((item) => itemProblems(file, item, 'module')),
    ...typed(
      'plugins',
      PLUGIN_TYPES.filter((type) => type !== 'module'),
    ),
    ...typed('objects', OBJECT_TYPES),
  ];
}

function proseProblems(text: Text): Problem[] {
  if (text.role === 'unknown') return [];
  const parsed = RST.parse(text.node.text);
  const cautions = parsed.cautions.filter(({ kind }) => kind === 'markdown-link');
  // The history is a record, so `--fix` leaves it alone, and what is valid in it is not questioned.
  const problems = [
    ...truncationProblems(text),
    ...markupProblems(text, { ...parsed, cautions }, RST),
  ];
  return problems.map((problem) => ({ ...problem, fix: undefined }));
}

/** Everything that is wrong in changelog.yaml, at default severity. */
export function historyProblems(
  history: History,
  { sections, versions }: HistoryFormat,
): Problem[] {
  const { file, root, ancestor } = history;
  const inReleases = [...history.pairs].flatMap(([version, { key, value }]) => {
    const problems = [
      ...newItemProblems(file, value),
      ...listProse(file, getValue(value, 'changes'), sections).flatMap(proseProblems),
    ];
    if (ancestor !== undefined && versions.compare(version, ancestor) <= 0) {
      problems.push(
        errorAt(
          file,
          key,
          'history-version',
          `${version} does not come after the ancestor ${ancestor}; mend one of them`,
        ),
      );
    }
    const date = getValue(value, 'release_date');
    if (getText(date) !== undefined && !isIsoDate(getText(date)!)) {
      problems.push(
        errorAt(
          file,
          date!,
          'history-date',
          `"${getText(date)}" is not a date; write it as 'YYYY-MM-DD'`,
        ),
      );
    }
    return problems;
  });
  const leftOut = history.warnings.map((problem): Problem => ({
    ...problem,
    severity: RULES.get(problem.rule)?.setting === 'error' ? 'error' : 'warning',
  }));
  return [...leftOut, ...unknownKeys(file, root, ['ancestor', 'releases']), ...inReleases];
}
