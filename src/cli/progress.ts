import type { ProgressListener } from '../base/progress.js';
import type { CommandContext } from './context.js';

/** Most runs are over by then, and show nothing. */
const QUIET_SECONDS = 0.4;
const SECONDS_BETWEEN_UPDATES = 0.1;

/** Shows on a terminal what a long run is at. */
export function makeProgressListener({
  invocation: { env, clock },
  output,
}: CommandContext): ProgressListener | undefined {
  if (env.TERM === 'dumb') return undefined;
  let dueAt = QUIET_SECONDS;
  let shownLabel: string | undefined;
  return (label, done, total) => {
    const now = clock.uptime();
    if (now < dueAt && (shownLabel === undefined || shownLabel === label)) return;
    dueAt = now + SECONDS_BETWEEN_UPDATES;
    shownLabel = label;
    output.showPassingLine(total === undefined ? `${label}…` : `${label}: ${done} of ${total}`);
  };
}
