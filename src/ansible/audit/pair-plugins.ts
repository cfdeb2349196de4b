import { groupBy } from '../../base/order.js';
import type { OfferedPlugin } from '../../collector/specs/offered.js';
import { dropQualifiers } from '../../model/changes.js';

/** One plugin in two trees. At least one of them has it. */
export interface Pair {
  before: OfferedPlugin | undefined;
  after: OfferedPlugin | undefined;
}

/** Older collections link each module of a subfolder to the top, under its own name. */
function dropFlatLinks(all: OfferedPlugin[]): OfferedPlugin[] {
  const real = new Set(
    all.filter(({ isAlias }) => !isAlias).map(({ name }) => dropQualifiers(name)),
  );
  return all.filter(({ name, isAlias }) => !(isAlias && real.has(dropQualifiers(name))));
}

function pairNamesakes(before: OfferedPlugin[], after: OfferedPlugin[]): Pair[] {
  const findIn = (list: OfferedPlugin[], one: OfferedPlugin): OfferedPlugin | undefined =>
    list.find(({ name }) => name === one.name);
  const gone = before.filter((one) => !findIn(after, one));
  const come = after.filter((one) => !findIn(before, one));
  const stayed = before.filter((one) => findIn(after, one));
  const moved = gone.length === 1 && come.length === 1;
  return [
    ...stayed.map((one) => ({ before: one, after: findIn(after, one) })),
    ...gone.map((one) => ({ before: one, after: moved ? come[0] : undefined })),
    ...(moved ? [] : come.map((one) => ({ before: undefined, after: one }))),
  ];
}

/** For plugins of one type. One that moved to another folder and kept its name is the same. */
export function pairPlugins(
  before: Iterable<OfferedPlugin>,
  after: Iterable<OfferedPlugin>,
): Pair[] {
  const group = (all: Iterable<OfferedPlugin>): Map<string, OfferedPlugin[]> =>
    groupBy(dropFlatLinks([...all]), ({ name }) => dropQualifiers(name));
  const old = group(before);
  const now = group(after);
  return [...new Set([...old.keys(), ...now.keys()])].flatMap((name) =>
    pairNamesakes(old.get(name) ?? [], now.get(name) ?? []),
  );
}

/** A module leaves its folders out of its name. */
export function toShownName({ type, name }: { type: string; name: string }): string {
  return type === 'module' ? dropQualifiers(name) : name;
}
