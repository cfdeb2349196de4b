import { dom, parse, toRST } from 'antsibull-docs';

/** Turns a description in Ansible markup into RST that needs no Sphinx roles. */
export function ansibleToRst(description: string): string {
  // The parser takes U+0085 for text, and its writer for a line break, behind which a block could start.
  const paragraphs = parse(description.replaceAll('\x85', ' '), {
    errors: 'message',
    addSource: true,
    whitespace: 'strip',
  });
  const plain = paragraphs.map((parts) => parts.map(withoutCrossReference));
  return plain.every((parts) => parts.length === 0) ? '' : toRST(plain, { style: 'plain' });
}

function withoutCrossReference(part: dom.AnyPart): dom.AnyPart {
  const text = (words: string): dom.AnyPart => ({
    type: dom.PartType.TEXT,
    text: words,
    source: part.source,
  });
  const code = (words: string): dom.AnyPart => ({
    type: dom.PartType.CODE,
    text: words,
    source: part.source,
  });
  switch (part.type) {
    case dom.PartType.MODULE:
      return text(part.fqcn);
    case dom.PartType.PLUGIN:
      return text(part.plugin.fqcn);
    case dom.PartType.RST_REF:
      return text(part.text);
    case dom.PartType.ENV_VARIABLE:
      return code(part.name);
    case dom.PartType.OPTION_NAME:
    case dom.PartType.RETURN_VALUE:
      return code(part.value === undefined ? part.name : `${part.name}=${part.value}`);
    case dom.PartType.HORIZONTAL_LINE:
      return text(' ');
    case dom.PartType.ERROR:
      // The author's words serve a reader better than a parser's complaint.
      return text(part.source ?? '');
    default:
      return part;
  }
}
