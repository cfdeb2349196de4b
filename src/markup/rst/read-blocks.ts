import { LIMITS } from '../../base/limits.js';
import type { Block } from '../text-tree.js';
import type { Context } from './context.js';
import { ENUMERATOR } from './enumerators.js';
import { EXPLICIT_MARK, readExplicit } from './explicit.js';
import {
  BULLET,
  FIELD,
  LINE_MARK,
  OPTIONS,
  readBulletList,
  readDefinitionList,
  readEnumeratedList,
  readFieldList,
  readLineBlock,
  readOptionList,
} from './lists.js';
import {
  isAdornment,
  readAdornment,
  type Reader,
  readParagraph,
  readUnderlinedTitle,
  reportUnindent,
} from './paragraphs.js';
import { GRID_BORDER } from './tables/grid.js';
import { readTable } from './tables/read-table.js';
import { SIMPLE_TOP } from './tables/simple.js';

const DOCTEST = /^>>>(?: |$)/;
/** No construct starts so, which spares most entries every other test. */
const ORDINARY_START = /^(?:[A-Za-z0-9]+[^A-Za-z0-9.)]|``\w)/;

/** Whether a line, at the start of a block, might be read as something other than text. */
export function startsConstruct(line: string): boolean {
  if (ORDINARY_START.test(line)) return false;
  const marks = [
    BULLET,
    ENUMERATOR,
    FIELD,
    OPTIONS,
    DOCTEST,
    LINE_MARK,
    GRID_BORDER,
    SIMPLE_TOP,
    EXPLICIT_MARK,
  ];
  return marks.some((mark) => mark.test(line)) || isAdornment(line);
}

export function readBlocks(context: Context, from: number, to: number): Block[] {
  const { lines } = context;
  const blocks: Block[] = [];
  let at = lines.nextFilled(from, to);
  if (context.depth > LIMITS.nesting && at < to) {
    const message = `blocks are nested more than ${LIMITS.nesting} levels deep; flatten them`;
    context.report('too-deep', lines.range(at), message);
    return [{ kind: 'code', language: '', text: lines.verbatim(at, to) }];
  }
  context.depth += 1;
  while (at < to) at = lines.nextFilled(readBlock(context, at, to, blocks), to);
  context.depth -= 1;
  return blocks;
}

const readBlock: Reader = (context, at, to, blocks) => {
  if (context.lines.indent(at) > 0) return readQuote(context, at, to, blocks);
  const marked = startsConstruct(context.lines.content(at))
    ? [
        readBulletList,
        readEnumeratedList,
        readFieldList,
        readOptionList,
        readLineBlock,
        readDoctest,
        readTable,
        readExplicit,
        readAdornment,
      ]
    : [];
  if (at + 1 < to) marked.push(readDefinitionList, readUnderlinedTitle);
  for (const read of marked) {
    const end = read(context, at, to, blocks);
    if (end > at) return end;
  }
  return readParagraph(context, at, to, blocks);
};

const readQuote: Reader = (context, at, to, blocks) => {
  const end = context.lines.dedent(at, to);
  blocks.push({ kind: 'quote', blocks: readBlocks(context, at, end) });
  reportUnindent(context, end, to, 'indented text');
  return end;
};

/** An interactive Python session, which keeps its layout as code. */
const readDoctest: Reader = ({ lines }, at, to, blocks) => {
  if (!DOCTEST.test(lines.content(at))) return at;
  const end = lines.nextBlank(at, to);
  blocks.push({ kind: 'code', language: '', text: lines.verbatim(at, end) });
  return end;
};
