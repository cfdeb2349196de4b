import { type Command, InvalidArgumentError, Option } from 'commander';
import type { ReleaseOptions } from '../../api/options.js';
import { counted, listed, shellWord } from '../../base/text.js';
import type { ReleaseOutcome } from '../../jobs/release/outcome.js';
import { formatDay, isIsoDate } from '../../model/dates.js';
import { STAGES } from '../../model/stages.js';
import type { CommandContext } from '../context.js';
import { formatDiff } from '../diff.js';
import { addOlderFlag, addRenderingFlags, withExample } from '../flags.js';
import type { Output } from '../output.js';
import { describePrereleases } from '../prereleases.js';

type Flags = Omit<ReleaseOptions, 'date'> & {
  date?: string;
  cumulativeRelease?: boolean;
  cummulativeRelease?: boolean;
};

function parseDate(text: string): string {
  const padded = text.replace(/-(\d)(?!\d)/g, '-0$1');
  if (!isIsoDate(padded)) throw new InvalidArgumentError('Write a valid date as YYYY-MM-DD.');
  return padded;
}

function summarizeGains({ gained }: ReleaseOutcome): string {
  const entries = [...gained.entries.values()].flat().length;
  const parts = [
    ...(gained.summary === undefined ? [] : ['a summary']),
    ...(entries > 0 ? [counted(entries, 'entry', 'entries')] : []),
    ...(gained.newItems.length > 0 ? [counted(gained.newItems.length, 'new item')] : []),
  ];
  return listed(parts) || 'no new changes';
}

function listGains({ gained: { entries, newItems } }: ReleaseOutcome): string[] {
  return [
    ...(entries.size > 0
      ? [
          `  entries: ${Array.from(entries, ([section, list]) => `${list.length} in ${section}`).join(', ')}`,
        ]
      : []),
    ...(newItems.length > 0
      ? [`  new: ${listed(newItems.map(({ name, type }) => `${name} ${type}`))}`]
      : []),
  ];
}

/** A tag keeps the old manifest, so it must be made anew. */
function adviseOnBump({ isAsked, version, tag }: ReleaseOutcome): string {
  const command = `fraglog release --version ${isAsked ? version : 'auto'} --bump`;
  return tag === undefined
    ? `"${command}" writes the version there`
    : `to write the version there before you push, run "git tag --delete ${shellWord(tag)}" and "${command} --tag"`;
}

function reportRelease(output: Output, outcome: ReleaseOutcome, isDryRun = false): void {
  const { name, existed, changes, committed, tag } = outcome;
  const version = name === undefined ? outcome.version : `${name} ${outcome.version}`;
  if (isDryRun) {
    output.print(formatDiff(changes, output.formatPath));
    return output.complain(
      `Dry run of ${version}: ${summarizeGains(outcome)}. Nothing was changed.`,
    );
  }
  const git = [...(committed ? ['committed'] : []), ...(tag ? [`tagged ${tag}`] : [])];
  const { lagging } = outcome;
  output.say([
    `${existed ? 'Updated' : 'Released'} ${version}: ${summarizeGains(outcome)}.`,
    ...listGains(outcome),
    ...output.listChanges(changes),
    ...outcome.unpublished.map(
      (file) => `  ${output.formatPath(file)} has text that the release does not show`,
    ),
    ...(lagging
      ? [
          `  ${output.formatPath(lagging.file.path)} still says ${lagging.version}; ${adviseOnBump(outcome)}`,
        ]
      : []),
    ...(outcome.isUnbumped
      ? ['  no file was bumped; if a file contains the version, list it under "version_files"']
      : []),
    ...(outcome.awaiting ?? []).map(
      (root) =>
        `  ${output.formatPath(root) || '.'} requires the new version, and has a fragment for its own release`,
    ),
    ...(git.length > 0 ? [`  ${git.join(' and ')}; nothing was pushed`] : []),
  ]);
}

const MOST_TAGS_IN_A_PUSH = 3;

function adviseOnPush(releases: readonly ReleaseOutcome[]): string[] {
  const tags = [...new Set(releases.flatMap(({ tag }) => tag ?? []))];
  const limit = 'GitHub starts no workflow for a push of more than three tags';
  if (tags.length <= MOST_TAGS_IN_A_PUSH) {
    const isResumed = releases.some(({ isAsked, existed, tag }) => !isAsked && existed && tag);
    return isResumed ? [`The earlier run may have made tags too, and ${limit}.`] : [];
  }
  return [
    `${limit}, so push them one at a time:`,
    `  git push && for tag in ${tags.map(shellWord).join(' ')}; do git push origin "$tag"; done`,
  ];
}

export function addRelease(program: Command, context: CommandContext): void {
  const { output } = context;
  const command = program
    .command('release')
    .description(
      'move the pending fragments and new plugins into a release, and write the changelog',
    )
    .option(
      '--version <VERSION>',
      "a version, or auto to work it out from the pending changes; by default the manifest's",
    )
    .addOption(
      new Option(
        '--pre <STAGE>',
        'release the next pre-release of the version that auto gives',
      ).choices(STAGES),
    )
    .option('--summary <TEXT>', "the release's summary")
    .option('--codename <NAME>', "the release's codename")
    .option('--date <YYYY-MM-DD>', "the release's date; by default today", parseDate)
    .option('--dry-run', 'print the diff, and change nothing')
    .option('--strict', 'refuse to release if there are warnings')
    .option('--bump', 'write the version into the manifest, lock files and version_files')
    .option('--commit', "commit the release's own files; nothing is pushed")
    .option('--tag', 'commit, and tag the commit')
    .option('--update-existing', 'give an existing version the new date and codename')
    .option(
      '--cumulative',
      'also announce the plugins of versions that the history skips, and repeat fragments from other branches without a warning',
    );
  for (const flag of ['--cumulative-release', '--cummulative-release']) {
    addOlderFlag(command, new Option(flag, 'the same as --cumulative'));
  }
  addRenderingFlags(command).action(async (flags: Flags) => {
    const { releaseAll } = await import('../../jobs/release/release.js');
    const options = {
      ...flags,
      ...context.location,
      date: flags.date ?? formatDay(context.invocation.clock.now()),
      cumulative: flags.cumulative ?? flags.cumulativeRelease ?? flags.cummulativeRelease,
    };
    const releases = await releaseAll(options, {
      onWarnings: (warnings) => output.warn(warnings),
      onPrereleasesLeft(left) {
        const same = (['commit', 'tag'] as const).filter((flag) => flags[flag]);
        const lines = describePrereleases(
          output,
          left,
          same.map((flag) => `--${flag}`),
        );
        for (const line of lines) output.complain(line);
      },
      onReleased: (release) => reportRelease(output, release, flags.dryRun),
    });
    if (!flags.dryRun && releases.every(({ isIdle }) => isIdle)) {
      output.say(['Nothing is pending, so nothing was released.']);
    }
    if (!flags.dryRun) output.say(adviseOnPush(releases));
  });
  withExample(
    command,
    'release --dry-run',
    'release --version auto --summary "Bugfix release." --bump --tag',
  );
}
