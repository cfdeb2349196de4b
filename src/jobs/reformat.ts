import { applyChanges } from '../files/write.js';
import type { WrittenFiles } from '../files/written-files.js';
import { openRecognizedProject } from '../loader/open-project.js';
import { historyDuplicateKeyRule } from '../project/history/history-rules.js';
import { readHistory } from '../project/history/history.js';
import { whileLocked } from '../project/locked.js';
import type { ProjectOptions } from '../project/options.js';
import { reformatHistory } from '../release/reformat-history.js';
import { Grader } from '../validator/grade.js';

export async function reformatProject(options: ProjectOptions): Promise<WrittenFiles> {
  const project = openRecognizedProject(options);
  return whileLocked(project, () => {
    const history = readHistory(project);
    const { change, dropped } = reformatHistory(history, project.config);
    const invalid = history.warnings.filter(({ rule }) => rule !== historyDuplicateKeyRule);
    const warnings = new Grader(project, { strict: options.strict, guardsWords: true }).pass([
      ...invalid,
      ...dropped,
    ]);
    applyChanges([change]);
    return { changes: [change], warnings };
  });
}
