import { isProblem } from '../../base/problem.js';
import { comparableVersion } from '../../model/offering.js';
import { semanticVersions } from '../../model/versions.js';
import { nameType } from '../audit/phrase-change.js';
import { splitFullName } from '../full-name.js';
import { addAdvice, describeWhen, type Verdict } from './finding.js';
import { isPresent } from './presence.js';
import type { Hop, Resolution } from './resolve.js';

const versions = semanticVersions();

function nameHop(type: string, { fullName }: Hop): string {
  return `The ${nameType(type)} "${fullName}"`;
}

/** The files of a later version than the pin may hold a tombstone that the pin does not. */
function isRemovedByThen({ upgrade, route }: Hop): boolean {
  if (upgrade?.openAfter()?.isExact) return true;
  const to = versions.clean(upgrade?.member.to ?? '');
  const removal = comparableVersion(
    route?.removalVersion ?? upgrade?.readInstalledVersion(),
    versions,
  );
  return to !== undefined && removal !== undefined && versions.compare(removal, to) <= 0;
}

function judgeEnd(type: string, last: Hop): Verdict | undefined {
  const { specs, route, upgrade, name } = last;
  if (!specs) return undefined;
  if (route?.status === 'removed') {
    const when = describeWhen(route.removalVersion, route.removalDate);
    if (isRemovedByThen(last)) {
      return {
        level: 'breaks',
        message: addAdvice(`${nameHop(type, last)} was removed${when}`, route.text),
      };
    }
    return {
      level: 'deprecated',
      message: addAdvice(`${nameHop(type, last)} will be removed${when}`, route.text),
    };
  }
  const isSure = upgrade?.openAfter()?.isExact && !isProblem(specs.readRoutes());
  if (!isSure || isPresent(specs, type, name) || specs.listOffered(type).mayHide(name)) {
    return undefined;
  }
  const version = upgrade.member.to === null ? '' : ` ${upgrade.member.to}`;
  const message = `${nameHop(type, last)} is not in ${upgrade.name}${version}, which has no route for it either.`;
  return { level: 'breaks', message };
}

function judgeDeprecation(type: string, { hops, last, spec }: Resolution): Verdict[] {
  return hops.flatMap((hop): Verdict[] => {
    const { route } = hop;
    const documented = hop === last ? spec?.deprecated : undefined;
    if (route?.status !== 'deprecated' && !documented) return [];
    const when = describeWhen(
      route?.removalVersion ?? documented?.removedIn,
      route?.removalDate ?? documented?.removedAtDate,
    );
    const advice = route?.redirect
      ? `Use "${route.redirect}".`
      : (documented?.alternative ?? route?.text);
    const sentence = `${nameHop(type, hop)} is deprecated${when && `, and will be removed${when}`}`;
    return [{ level: 'deprecated', message: addAdvice(sentence, advice) }];
  });
}

function listCollections({ hops }: Resolution): string[] {
  return hops.map(({ fullName }) => splitFullName(fullName).collection);
}

/** A move that the old version had made already is no news, unless its target is missing now. */
function judgeMove(type: string, before: Resolution, after: Resolution): Verdict[] {
  const [first] = after.hops;
  const { last } = after;
  const { collection } = splitFullName(last.fullName);
  if (!first || collection === 'ansible.builtin') return [];
  const isDropped = last.upgrade?.member.change === 'removed';
  if (collection === listCollections(after)[0]) {
    const message = `${nameHop(type, last)} needs ${collection}, which the new versions leave out.`;
    return isDropped ? [{ level: 'changed', message }] : [];
  }
  if (listCollections(before).includes(collection) && last.specs && !isDropped) return [];
  const message = `${nameHop(type, first)} has moved to "${last.fullName}", so ${collection} must be installed${last.specs ? '' : ', which it is not'}.`;
  return [{ level: 'changed', message }];
}

/** What becomes of a plugin as a whole. */
export function judgePlugin(type: string, before: Resolution, after: Resolution): Verdict[] {
  // An import that the old version did not serve either is served by something else, or by nothing.
  const { specs, name, route } = before.last;
  const wasMissing = specs && !route && !after.last.route && !isPresent(specs, type, name);
  if (type === 'module_utils' && wasMissing) return [];
  const end = judgeEnd(type, after.last);
  if (end?.level === 'breaks') return [end];
  return [
    ...(end ? [end] : []),
    ...judgeDeprecation(type, after),
    ...judgeMove(type, before, after),
  ];
}
