import * as z from 'zod/mini';
import { once } from '../../base/once.js';
import { type ConfigChoices, makeChoice, name, type Written } from './setting-types.js';

function makeGuideName({ formats }: ConfigChoices): z.ZodMiniType<string> {
  const extensions = formats.flatMap((format) => format.extensions);
  const endings = [...extensions, ...extensions.map((extension) => extension.toUpperCase())];
  const pattern = new RegExp(`\\.(?:${endings.map((ending) => ending.slice(1)).join('|')})$`);
  return name().check(z.regex(pattern, `must name a ${extensions.join(' or ')} file`));
}

export const DOCUMENT_SETTINGS = {
  porting_guide: makeGuideName,
  markdown_style: once(() => makeChoice(['compatible', 'clean'])),
};

/** Which documents are written, and how they look. */
export interface DocumentSettings {
  portingGuide: string | undefined;
  cleanMarkdown: boolean;
}

export function resolveDocumentSettings(own: Written<typeof DOCUMENT_SETTINGS>): DocumentSettings {
  return {
    portingGuide: own.porting_guide ?? undefined,
    cleanMarkdown: own.markdown_style === 'clean',
  };
}
