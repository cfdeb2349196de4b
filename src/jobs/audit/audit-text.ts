import type { JudgedChange } from '../../ansible/audit/judge-changes.js';
import { dropEchoes, nameSubject, phraseChange } from '../../ansible/audit/phrase-change.js';
import { groupBy } from '../../base/order.js';
import { counted } from '../../base/text.js';
import type { AuditOutcome } from './audit.js';

/** From this many plugins on, the same change takes one line. */
const MANY = 3;
const CAVEAT = 'Documentation is what was compared, so a corrected doc can look like a change.';

function describeJudged(change: JudgedChange): string {
  return phraseChange(change) + (change.isAnnounced ? '' : ' (not announced)');
}

function listChanges(title: string, changes: readonly JudgedChange[]): string[] {
  if (changes.length === 0) return [];
  const shared = [...groupBy(changes, describeJudged)].filter(([, group]) => group.length >= MANY);
  const isShared = new Set(shared.flatMap(([, group]) => group));
  const own = groupBy(
    changes.filter((change) => !isShared.has(change)),
    nameSubject,
  );
  return [
    '',
    `${title} (${changes.length})`,
    ...[...own].flatMap(([subject, group]) => [
      `  ${subject}`,
      ...group.map((change) => `    ${describeJudged(change)}`),
    ]),
    ...shared.flatMap(([sentence, group]) => [
      `  ${counted(group.length, 'plugin')}: ${group.map(({ name }) => name).join(', ')}`,
      `    ${sentence}`,
    ]),
  ];
}

function describeEnd(ref: string | undefined, version: string | undefined): string {
  if (ref === undefined) return `the working tree${version === undefined ? '' : ` (${version})`}`;
  return version === undefined || ref.includes(version) ? ref : `${ref} (${version})`;
}

/** For a maintainer before a release. */
export function listAuditLines({
  collection,
  from,
  to,
  changes,
  notCompared,
  notices,
}: AuditOutcome): string[] {
  const told = dropEchoes(changes);
  const breaking = told.filter(({ isBreaking }) => isBreaking);
  const unannounced = told.filter(({ isAnnounced }) => !isAnnounced);
  const range = `from ${from.ref} to ${describeEnd(to.ref, to.version)}`;
  const tally =
    told.length === 0
      ? 'no changes'
      : `${counted(told.length, 'change')}, ${breaking.length} breaking, ${unannounced.length} not announced`;
  const unread = notCompared.map((one) => `  ${nameSubject(one)}: ${one.reason}`);
  return [
    `${collection ?? 'The collection'}, ${range}: ${tally}.`,
    CAVEAT,
    ...notices,
    ...listChanges('Can break a playbook', breaking),
    ...listChanges(
      'Other changes',
      told.filter(({ isBreaking }) => !isBreaking),
    ),
    ...(unread.length > 0 ? ['', `Not compared (${unread.length})`, ...unread] : []),
  ];
}
