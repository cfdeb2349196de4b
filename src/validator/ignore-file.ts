import path from 'node:path';
import { orFail } from '../base/failure.js';
import { errorAt, type Problem, type Range } from '../base/problem.js';
import { readStats } from '../files/folder.js';
import { toPosition, type SourceFile } from '../base/source.js';
import type { Project } from '../project/project.js';
import { RULES } from './rule-list.js';
import { nearest } from './spelling.js';

export interface IgnoreLine extends Range {
  /** Absolute. */
  path: string;
  rule: string;
  isUsed: boolean;
}

/** changelogs/lint-ignore.txt: one `path rule-id  # reason` a line. */
export class IgnoreFile {
  readonly file: SourceFile | undefined;
  /** Lines that cannot be understood. */
  readonly malformed: Problem[] = [];
  private readonly byKey = new Map<string, IgnoreLine>();

  constructor(project: Project | undefined) {
    if (!project) return;
    const { root, folder } = project;
    this.file = orFail(
      folder.read(path.join(root, 'changelogs', 'lint-ignore.txt')),
      'the ignore file',
    );
    for (const { 0: line, index: start } of this.file?.text.matchAll(/^.+$/gm) ?? []) {
      const words = line.replace(/(?:^|\s)#.*/, '').trim();
      if (words !== '') this.add(root, words, { start, end: start + line.length });
    }
  }

  get lines(): IgnoreLine[] {
    return [...this.byKey.values()];
  }

  private problem(at: Range, message: string): Problem {
    return errorAt(this.file!, at, 'ignore-file', message);
  }

  private add(root: string, words: string, at: Range): void {
    const rule = words.split(/\s/).at(-1)!;
    const name = words.slice(0, -rule.length).trim();
    const line = {
      ...at,
      path: path.resolve(root, name.replaceAll('\\', '/')),
      rule,
      isUsed: false,
    };
    const earlier = this.byKey.get(`${rule} ${line.path}`);
    const meant = RULES.has(rule) ? undefined : nearest(rule, RULES.keys());
    if (name === '') {
      this.malformed.push(this.problem(at, 'a line must read "path rule-id  # reason"'));
    } else if (!RULES.has(rule)) {
      const wayOut = meant
        ? `did you mean "${meant}"?`
        : 'a line must read "path rule-id  # reason", with an id from docs/rules.md';
      this.malformed.push(this.problem(at, `unknown rule "${rule}"; ${wayOut}`));
    } else if (earlier) {
      this.malformed.push(
        this.problem(
          at,
          `this repeats line ${toPosition(this.file!, earlier.start).line}; remove it`,
        ),
      );
    } else {
      this.byKey.set(`${rule} ${line.path}`, line);
    }
  }

  hides({ rule, file }: Problem): boolean {
    const line = this.byKey.size === 0 ? undefined : this.byKey.get(`${rule} ${file.path}`);
    if (line) line.isUsed = true;
    return line !== undefined;
  }

  /** Lines whose file is gone, and those that hid nothing although `wasChecked`. Ask after `hides`. */
  stale(
    wasChecked: (line: IgnoreLine) => boolean,
    isExcused: (line: IgnoreLine) => boolean = () => false,
  ): Problem[] {
    return this.lines.flatMap((line) => {
      if (line.isUsed || isExcused(line)) return [];
      if (!readStats(line.path))
        return [
          this.problem(
            line,
            "there is no such file; give its path from the project's root, or remove the line",
          ),
        ];
      return wasChecked(line)
        ? [this.problem(line, `this line no longer hides any "${line.rule}"; remove it`)]
        : [];
    });
  }
}
