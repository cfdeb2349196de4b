import type { Tokens } from 'marked';
import { toShortLabel } from '../../markup/urls.js';

/** Shows the bare address of a pull request or an issue as `#123`. A chosen label stays. */
export function shortenLink(link: Tokens.Link): false {
  const label = link.text === link.href ? toShortLabel(link.href) : undefined;
  if (label !== undefined) {
    link.title = link.href;
    link.text = label;
    link.tokens = [{ type: 'text', raw: link.text, text: link.text }];
  }
  // This hands the link on to marked's own renderer, which escapes it.
  return false;
}
