import { once } from '../../base/once.js';
import { type Markup, MARKUPS } from '../../markup/markups.js';
import { makeChoice, type SettingValues } from './setting-types.js';

export const MARKUP_SETTINGS = {
  fragment_markup: once(() => makeChoice(Object.keys(MARKUPS) as (keyof typeof MARKUPS)[])),
};

/** How entries are written. */
export interface MarkupSettings {
  markup: Markup;
}

export function resolveMarkupSettings(own: SettingValues<typeof MARKUP_SETTINGS>): MarkupSettings {
  return { markup: MARKUPS[own.fragment_markup ?? 'rst'] };
}
