import { once } from '../base/once.js';

type Version = string | undefined;

/**
 * The version that the next one is counted from; undefined before the first release. Telling it can
 * take git a walk through the history, while its bounds are known for free, and mostly enough.
 */
export class BaseVersion {
  /** Walks, unless the bounds are one. */
  readonly find: () => Version;

  constructor(
    readonly least: Version,
    readonly most: Version = least,
    findExact: () => Version = () => least,
  ) {
    this.find = once(() => (least === most ? least : findExact()));
  }

  /** Only for a question that, with one answer at both bounds, has that answer between them too. */
  decide<Answer extends Version | boolean>(question: (base: Version) => Answer): Answer {
    const answer = question(this.least);
    return answer === question(this.most) ? answer : question(this.find());
  }
}
