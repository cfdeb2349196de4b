import { dom, parse, toRST } from 'antsibull-docs';
import { parseRst } from '../markup/rst/parse-rst.js';
import { escapeRst } from '../markup/rst/write-inline.js';
import { oneLine } from '../markup/spans.js';

/** Turns a description in Ansible markup into RST. `E()` and `R()` become Sphinx roles. */
export function ansibleToRst(description: string): string {
  // The parser takes U+0085 for text, and its writer for a line break, behind which a block could
  // start.
  const paragraphs = parse(description.replaceAll('\x85', ' '), {
    errors: 'message',
    addSource: true,
    whitespace: 'strip',
  });
  if (paragraphs.flat().some((part) => part.type === dom.PartType.ERROR)) {
    return keepAsWritten(oneLine(description));
  }
  const plain = paragraphs.map((parts) => parts.map(withoutCrossReference));
  return plain.every((parts) => parts.length === 0) ? '' : toRST(plain, { style: 'plain' });
}

/** Markup that does not parse is not converted at all. It is escaped only if it is no sound RST. */
function keepAsWritten(line: string): string {
  const { blocks, faults } = parseRst(line);
  return faults.length === 0 && blocks[0]?.kind === 'paragraph' && !line.startsWith('..')
    ? line
    : escapeRst(line);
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
    case dom.PartType.OPTION_NAME:
    case dom.PartType.RETURN_VALUE:
      return code(part.value === undefined ? part.name : `${part.name}=${part.value}`);
    case dom.PartType.HORIZONTAL_LINE:
      return text(' ');
    default:
      return part;
  }
}
