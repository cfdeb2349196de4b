import { type Problem, warningAt } from '../base/problem.js';

/** Whatever keeps the collector from reading a file is a warning, under one rule. */
export function unreadable({
  file,
  range,
  message,
}: Pick<Problem, 'file' | 'range' | 'message'>): Problem {
  return warningAt(file, range, 'unreadable-plugin', message);
}
