import { isProblem } from '../../base/problem.js';
import { comparableVersion } from '../../model/offering.js';
import { semanticVersions } from '../../model/versions.js';
import { nameType } from '../audit/phrase-change.js';
import { BUILTIN, splitFullName } from '../full-name.js';
import {
  addAdvice,
  describeAlternative,
  describeDeprecation,
  describeWhen,
  type Verdict,
} from './finding.js';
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

/** What the routing or the documentation of either side offers in a plugin's place. */
function findSuccessor(before: Resolution, after: Resolution): string | undefined {
  const failing = after.hops.map(({ fullName }) => fullName);
  const routes = [after.last, ...before.hops].flatMap(({ route }) => route ?? []);
  const target = routes.findLast(({ redirect }) => redirect && !failing.includes(redirect));
  if (target) return `Use "${target.redirect}".`;
  return (
    describeAlternative(before.spec?.deprecated?.alternative) ??
    routes.find(({ text }) => text)?.text
  );
}

function wasOffered(type: string, { last: { specs, name, route } }: Resolution): boolean {
  return !specs || (route?.status !== 'removed' && isPresent(specs, type, name));
}

/** For a way that ends in a collection which the new side lacks. */
function judgeMissing(type: string, before: Resolution, after: Resolution): Verdict | undefined {
  const { hops, last } = after;
  const { collection } = splitFullName(last.fullName);
  const hasLeft = last.upgrade?.member.change === 'removed';
  if (collection === BUILTIN || (last.upgrade && !hasLeft)) return undefined;
  // What neither side has is installed somewhere else, or never ran.
  if (!wasOffered(type, before) || !before.last.upgrade) return undefined;
  const [first = last] = hops;
  const what = first === last ? 'is part of' : `has moved to "${last.fullName}" in`;
  const sentence = `${nameHop(type, first)} ${what} ${collection}, which is not among the new versions`;
  const advice = findSuccessor(before, after) ?? `Install ${collection}.`;
  return { level: 'breaks', message: addAdvice(sentence, advice) };
}

function judgeEnd(type: string, before: Resolution, after: Resolution): Verdict | undefined {
  const { last } = after;
  const { specs, route, upgrade, name } = last;
  if (!specs) return judgeMissing(type, before, after);
  if (route?.status === 'removed') {
    const when = describeWhen(route.removalVersion, route.removalDate);
    if (isRemovedByThen(last)) {
      return {
        level: 'breaks',
        message: addAdvice(
          `${nameHop(type, last)} was removed${when}`,
          route.text ?? findSuccessor(before, after),
        ),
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
  // What the old ansible-core lacked too may come from a folder of plugins that is not searched.
  if (upgrade.isCore && !(upgrade.openBefore() && wasOffered(type, before))) return undefined;
  const version = upgrade.member.to === null ? '' : ` ${upgrade.member.to}`;
  const sentence = `${nameHop(type, last)} is not in ${upgrade.name}${version}, which has no redirect for it either`;
  return { level: 'breaks', message: addAdvice(sentence, findSuccessor(before, after)) };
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
      : (describeAlternative(documented?.alternative) ?? route?.text);
    const sentence = describeDeprecation(nameHop(type, hop), when);
    return [{ level: 'deprecated', message: addAdvice(sentence, advice) }];
  });
}

function listCollections({ hops }: Resolution): string[] {
  return hops.map(({ fullName }) => splitFullName(fullName).collection);
}

/** A move that the old version had made already is no news, unless the new pins drop its target. */
function judgeMove(type: string, before: Resolution, after: Resolution): Verdict[] {
  const [first] = after.hops;
  const { last } = after;
  const { collection } = splitFullName(last.fullName);
  if (!first || collection === BUILTIN) return [];
  const isDropped = last.upgrade?.member.change === 'removed';
  if (collection === listCollections(after)[0]) {
    const message = `${nameHop(type, last)} needs ${collection}, which the new versions leave out.`;
    return isDropped ? [{ level: 'changed', message }] : [];
  }
  if (listCollections(before).includes(collection) && !isDropped) return [];
  const message = `${nameHop(type, first)} has moved to "${last.fullName}", so ${collection} must be installed${last.specs ? '' : ', which it is not'}.`;
  return [{ level: 'changed', message }];
}

/** What becomes of a plugin as a whole. */
export function judgePlugin(type: string, before: Resolution, after: Resolution): Verdict[] {
  // An import that the old version did not serve either is served by something else, or by nothing.
  const { specs, name, route } = before.last;
  const wasMissing = specs && !route && !after.last.route && !isPresent(specs, type, name);
  if (type === 'module_utils' && wasMissing) return [];
  const end = judgeEnd(type, before, after);
  if (end?.level === 'breaks') return [end];
  return [
    ...(end ? [end] : []),
    ...judgeDeprecation(type, after),
    ...judgeMove(type, before, after),
  ];
}
