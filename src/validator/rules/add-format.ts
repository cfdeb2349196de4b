import { type Problem, warningAt } from '../../base/problem.js';
import { isString, getItems, getPairs, getValue } from '../../yaml/node.js';
import { parseAddSection, type Fragment } from '../../project/fragments/fragments.js';
import { locateInFile, type Text } from '../prose.js';

export const LOWER_CASE_START = /^[a-z]+(?=[ ,]|\.?$)/;
export const FINAL_PERIOD = /(?<!\.|\betc)\.$/;

export function addDescriptionProblems(text: Text): Problem[] {
  const description = text.node.text.trimEnd();
  const problem = (start: number, message: string): Problem =>
    warningAt(text.file, locateInFile(text, start, start + 1), 'add-description', message);
  return [
    ...(LOWER_CASE_START.test(description)
      ? [problem(0, 'the description of a new item starts in upper case')]
      : []),
    ...(FINAL_PERIOD.test(description)
      ? [
          problem(
            description.length - 1,
            'the description of a new item has no final period; remove it',
          ),
        ]
      : []),
  ];
}

export function addNameProblems({ file, root }: Fragment): Problem[] {
  const items = [...getPairs(root)].flatMap(([section, { value }]) =>
    parseAddSection(section) ? getItems(value) : [],
  );
  return items
    .map((item) => getValue(item, 'name'))
    .filter(isString)
    .filter(({ text }) => /[./]/.test(text))
    .map((name) => {
      const short = name.text
        .replace(/\.(?:py|ya?ml)$/, '')
        .split(/[./]/)
        .at(-1);
      return warningAt(
        file,
        name,
        'add-name',
        `a new item goes by its short name; write "${short}"`,
      );
    });
}
