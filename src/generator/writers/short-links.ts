import type { Tokens } from 'marked';

const REFERENCE = /^https?:\/\/\S+\/(?:pulls?|pull-requests|merge_requests|issues)\/(\d+)\/?$/;

/** Shows the bare address of a pull request or an issue as `#123`. A chosen label stays. */
export function shortenLink(link: Tokens.Link): false {
  const number = link.text === link.href ? REFERENCE.exec(link.href)?.[1] : undefined;
  if (number !== undefined) {
    link.title = link.href;
    link.text = `#${number}`;
    link.tokens = [{ type: 'text', raw: link.text, text: link.text }];
  }
  // This hands the link on to marked's own renderer, which escapes it.
  return false;
}
