import * as z from 'zod/mini';
import { once } from '../../base/once.js';
import { name, type Written } from './setting-types.js';

export const RELEASE_SETTINGS = {
  tag_template: once(() => name().check(z.regex(/\{version\}/, 'must hold {version}'))),
};

/** What a release does beside the changelog. */
export interface ReleaseSettings {
  tagTemplate: string | undefined;
}

export function resolveReleaseSettings(own: Written<typeof RELEASE_SETTINGS>): ReleaseSettings {
  return { tagTemplate: own.tag_template ?? undefined };
}
