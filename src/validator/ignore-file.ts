import path from 'node:path';
import { orFail } from '../base/failure.js';
import { once } from '../base/once.js';
import { makeProblem, type Problem, type Range } from '../base/problem.js';
import { declareRule, type Rule } from '../base/rule.js';
import { type SourceFile, toPosition } from '../base/source.js';
import type { Release } from '../model/changes.js';
import type { Project } from '../project/project.js';
import { nearest } from './spelling.js';

export const IGNORE_PATH = 'changelogs/lint-ignore.txt';

export const ignoreFileRule = declareRule({
  id: 'ignore-file',
  severity: 'error',
  summary: 'A line of lint-ignore.txt is wrong or no longer needed.',
});

const LINE_FORM = 'a line must read "path rule-id  # reason"';

export interface IgnoreLine extends Range {
  file: SourceFile;
  /** Absolute. */
  path: string;
  rule: Rule;
  isUsed: boolean;
}

/** changelogs/lint-ignore.txt: one `path rule-id  # reason` a line. */
export class IgnoreFile {
  readonly file: SourceFile | undefined;
  /** Lines that cannot be understood. */
  readonly malformed: Problem[] = [];
  private readonly byKey = new Map<string, IgnoreLine>();

  constructor(private readonly project: Project | undefined) {
    if (!project) return;
    const location = path.join(project.root, IGNORE_PATH);
    const file = (this.file = orFail(project.tree.read(location), 'the ignore file'));
    if (!file) return;
    for (const { 0: line, index: start } of file.text.matchAll(/^.+$/gm)) {
      const words = line.replace(/(?:^|\s)#.*/, '').trim();
      const place = { file, start, end: start + line.length };
      const fault = words === '' ? undefined : this.add(project, words, place);
      if (fault) this.malformed.push(makeProblem(ignoreFileRule, file, place, fault));
    }
  }

  get lines(): IgnoreLine[] {
    return [...this.byKey.values()];
  }

  /** Returns what is wrong with the line, if anything. */
  private add(
    { root, knownRules }: Project,
    words: string,
    place: Range & { file: SourceFile },
  ): string | undefined {
    const id = words.split(/\s/).at(-1) ?? '';
    const name = words.slice(0, -id.length).trim();
    if (name === '') return LINE_FORM;
    const rule = knownRules.find((known) => known.id === id);
    if (!rule) {
      const meant = nearest(
        id,
        knownRules.map((known) => known.id),
      );
      const wayOut = meant
        ? `did you mean "${meant}"?`
        : `${LINE_FORM}, with an id from docs/rules.md`;
      return `unknown rule "${id}"; ${wayOut}`;
    }
    const target = path.resolve(root, name.replaceAll('\\', '/'));
    const earlier = this.byKey.get(`${id} ${target}`);
    if (earlier) {
      return `this repeats line ${toPosition(place.file, earlier.start).line}; remove it`;
    }
    this.byKey.set(`${id} ${target}`, { ...place, path: target, rule, isUsed: false });
    return undefined;
  }

  hides({ rule, file }: Problem): boolean {
    const line = this.byKey.size === 0 ? undefined : this.byKey.get(`${rule.id} ${file.path}`);
    if (line) line.isUsed = true;
    return line !== undefined;
  }

  /**
   * Lines whose file is gone, and those that hid nothing although `wasChecked`. Ask after `hides`.
   */
  stale(
    wasChecked: (line: IgnoreLine) => boolean,
    isExcused: (line: IgnoreLine) => boolean = () => false,
  ): Problem[] {
    return this.lines.flatMap((line) => {
      if (line.isUsed || isExcused(line)) return [];
      const isGone = !this.project?.tree.inspect(line.path);
      if (!isGone && !wasChecked(line)) return [];
      const message = isGone
        ? "there is no such file; give its path from the project's root, or remove the line"
        : `this line no longer hides any "${line.rule.id}"; remove it`;
      return [makeProblem(ignoreFileRule, line.file, line, message)];
    });
  }
}

/** A line for a fragment that a release lists is spent, not wrong: the next release removes it. */
export function makeSpentTest(releases: readonly Release[]): (line: IgnoreLine) => boolean {
  const listNames = once(() => new Set(releases.flatMap(({ fragments }) => fragments)));
  return (line) => listNames().has(path.basename(line.path));
}
