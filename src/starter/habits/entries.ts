import { groupBy } from '../../base/order.js';
import { type StarterSettings, YES } from '../emit-config.js';
import type { PastRelease } from './past-releases.js';

// How the entries of the newest releases are listed, and how they link.

const RELEASES_SAMPLED = 5;
/** A role, a link of RST or of Markdown, or a number in brackets that the host makes a link of. */
const REFERENCE =
  /:[a-z]+:`#?\d+`|`[^`<>\n]{0,20}?\d+ <https?:[^\s<>]+>`__?|\[[^[\]\n]{0,20}?\d+\]\(https?:[^\s()]+\)|(?<=\()#\d+(?=[,)])/g;
const PULL_REQUEST = /^:(?:pr|pull|mr)|\/(?:pulls?|merge_requests|pull-requests)\//;
/** What the layout makes of an address anyway. */
const USUAL_LINK = '[#{number}]({url})';

function findCommonest<Value>(values: readonly Value[]): Value | undefined {
  return [...groupBy(values, (value) => value).values()].sort(
    (a, b) => b.length - a.length,
  )[0]?.[0];
}

function toLinkFormat(reference: string): string | undefined {
  const url = /https?:[^\s<>()]+/.exec(reference)?.[0];
  const number = /\d+(?=\D*$)/.exec(reference.replace(url ?? '', ''))?.[0] ?? '';
  const isTracked =
    url === undefined
      ? /^#|^:(?:\w*issue|pr|pull|mr|gh\w*|bug|ticket):/.test(reference)
      : url.endsWith(`/${number}`);
  const format = reference.replace(url ?? '{url}', '{url}').replace(number, '{number}');
  // A label with a slash names another repository.
  return isTracked && !format.includes('/') ? format : undefined;
}

export function learnEntryStyle(past: readonly PastRelease[]): StarterSettings {
  const sample = past.filter(({ items }) => items.length > 0).slice(0, RELEASES_SAMPLED);
  const bullet = findCommonest(sample[0]?.items.map((item) => item.bullet) ?? []);
  const gaps = sample.flatMap(({ items }) => items.flatMap(({ isSpaced }) => isSpaced ?? []));
  const references = sample.flatMap(({ body }) => body.match(REFERENCE) ?? []);
  const learnFormat = (isOfPull: boolean): string | undefined =>
    findCommonest(
      references
        .filter((reference) => PULL_REQUEST.test(reference) === isOfPull)
        .flatMap((reference) => toLinkFormat(reference) ?? []),
    );
  const pull = learnFormat(true);
  const issue = learnFormat(false) ?? (pull?.includes('{url}') ? pull : undefined);
  return {
    bullet: bullet === '- ' ? undefined : bullet?.replace(/^(.) $/, '$1'),
    spaced_entries: gaps.length > 0 && gaps.every(Boolean) ? YES : undefined,
    issue_format: issue === USUAL_LINK ? undefined : issue,
    pr_format: pull === (issue ?? USUAL_LINK) ? undefined : pull,
  };
}
