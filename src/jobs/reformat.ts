import { applyChanges } from '../files/write.js';
import { readHistory } from '../project/history/history.js';
import type { ProjectOptions } from '../project/options.js';
import { openRecognizedProject } from '../project/project.js';
import { reformatHistory } from '../release/reformat-history.js';
import { Grader } from '../validator/grade.js';
import type { Written } from './generate.js';
import { whileLocked } from '../project/locked.js';

export async function reformatProject(options: ProjectOptions): Promise<Written> {
  const project = await openRecognizedProject(options);
  return whileLocked(project, () => {
    const history = readHistory(project);
    const { change, dropped } = reformatHistory(history, project.config);
    const invalid = history.warnings.filter(({ rule }) => rule !== 'history-duplicate-key');
    const warnings = new Grader(project, { strict: options.strict, guardsWords: true }).pass([
      ...invalid,
      ...dropped,
    ]);
    applyChanges([change]);
    return { changes: [change], warnings };
  });
}
