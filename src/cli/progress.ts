import { listenToProgress } from '../base/progress.js';
import { showPassingLine } from './output.js';

/** Most runs are over by then, and show nothing. */
const QUIET_SECONDS = 0.4;
const SECONDS_BETWEEN_UPDATES = 0.1;

/** Shows on a terminal what a long run is at. */
export function showProgress(): void {
  if (process.env.TERM === 'dumb') return;
  let dueAt = QUIET_SECONDS;
  let shownLabel: string | undefined;
  listenToProgress((label, done, total) => {
    const now = process.uptime();
    if (now < dueAt && (shownLabel === undefined || shownLabel === label)) return;
    dueAt = now + SECONDS_BETWEEN_UPDATES;
    shownLabel = label;
    showPassingLine(total === undefined ? `${label}…` : `${label}: ${done} of ${total}`);
  });
}
