import { inMebibytes, LIMITS } from '../../base/limits.js';
import { makeProblem, type Problem } from '../../base/problem.js';
import { lineEnd, lineStart, nextLineStart, type SourceFile } from '../../base/source.js';
import { limitRule } from '../../files/file-rules.js';
import { quotedEnd } from '../scalar.js';
import type { YamlFault } from './fault.js';
import { yamlSyntaxRule } from './syntax-rule.js';

// A parser stumbles some way after the mistake, so this reads the lines around it as a person
// would.

const LIMIT_MESSAGES: Record<string, string> = {
  DEPTH: `the YAML is nested deeper than the limit of ${LIMITS.nesting} levels; flatten it`,
  ALIASES: `aliases expand to more than the limit of ${inMebibytes(LIMITS.aliasCharacters)}; write the values out`,
};

const QUOTE_IT = 'put the whole text in quotes';
const INDENTATION = 'the indentation does not fit the lines above; line it up with its neighbours';
/**
 * What stands before a value. After a dash, only the keys of a new item are told from prose with a
 * colon.
 */
const LEAD = /^ *(?:- +(?:(?:name|description|namespace): +)?|-$|(?:add )?[\w.]+:(?: +|$))/;

interface Cause {
  offset: number;
  message: string;
}

/** The text after a dash or a key. */
interface Value {
  start: number;
  /** Of its dash or key. */
  column: number;
  isEntry: boolean;
}

function sliceLine(text: string, offset: number): string {
  return text.slice(lineStart(text, offset), lineEnd(text, offset));
}

function measureIndentation(line: string): number {
  return line.search(/[^ ]|$/);
}

/** The value that starts on the line of `offset`, or nearest above it. */
function valueAround(text: string, offset: number): Value | undefined {
  for (let at = offset; at >= 0; at = lineStart(text, at) - 1) {
    const lead = LEAD.exec(sliceLine(text, at))?.[0];
    if (lead) {
      return {
        start: lineStart(text, at) + lead.length,
        column: measureIndentation(lead),
        isEntry: /- *$/.test(lead),
      };
    }
  }
  return undefined;
}

/** The end of the lines that are indented below a value. */
function findValueEnd(text: string, { start, column }: Value): number {
  let end = nextLineStart(text, start);
  while (end < text.length && measureIndentation(sliceLine(text, end)) > column) {
    end = nextLineStart(text, end);
  }
  return end;
}

function unclosed(text: string, offset: number): Cause {
  const mark = text.charAt(offset);
  const message = `"'`.includes(mark)
    ? `this quote is not closed; end the text with ${mark}, and escape any ${mark} inside it`
    : `this "${mark}" opens a YAML collection that is not closed; close it, or ${QUOTE_IT}`;
  return { offset, message };
}

function causeInValue(text: string, value: Value, fault: YamlFault): Cause | undefined {
  const { start } = value;
  const words = text.slice(start, findValueEnd(text, value));
  const at = (index: number, message: string): Cause => ({ offset: start + index, message });
  if (/^(?:[\r\n#]|$)/.test(words) || fault.offset > start + words.length) return undefined;
  if (fault.code === 'UNCLOSED' && fault.offset === start) return unclosed(text, start);
  if (/^["']/.test(words)) {
    const end = quotedEnd(words, 0);
    const goesOn =
      end > 0 && /^\s*[^\s#]/.test(words.slice(end)) && !/^\s*[\r\n] *-/.test(words.slice(end));
    return goesOn
      ? at(end, `text goes on after the closing quote; ${QUOTE_IT}, escaping inner ones`)
      : undefined;
  }
  if (/^[|>]/.test(words)) {
    const header = /^[|>][-+]? *(?=[^-+\s#\d])/.exec(words)?.[0];
    return header
      ? at(
          header.length,
          `the text after "${header.trim()}" must start on the next line; move it there`,
        )
      : undefined;
  }
  if (/^[`@%[{*&!]/.test(words)) {
    return at(0, `unquoted text cannot start with "${words[0]}"; ${QUOTE_IT}`);
  }
  if (words.startsWith('- ') && !value.isEntry) {
    return at(0, 'a list must start on the line below its key; move it there');
  }
  // In the value of a key, a colon on a later line is more likely the next key, wrongly indented.
  const mark = /:(?=\s|$)|(?<=[ \t])#/.exec(
    value.isEntry ? words : words.slice(0, lineEnd(words, 0)),
  );
  if (!mark || fault.offset === start + words.length) return undefined;
  return mark[0] === ':'
    ? at(mark.index, `a colon in unquoted text starts a mapping; ${QUOTE_IT}`)
    : at(
        mark.index,
        `a "#" starts a comment in the middle of the text; ${QUOTE_IT}, or move the comment`,
      );
}

/** For a line that is not indented below the value above it. */
function causeInLine(text: string, offset: number, above: Value | undefined): string {
  const line = sliceLine(text, offset).trim();
  if (/^-[^\s-]/.test(line)) return 'a dash needs a space after it';
  if (/^[a-z_]+$/.test(line) && /^ *- /.test(sliceLine(text, nextLineStart(text, offset)))) {
    return `a colon is missing after "${line}"`;
  }
  if (LEAD.test(line)) return INDENTATION;
  if (above?.isEntry) {
    return 'this line continues the entry above; indent it further than the dash';
  }
  return 'this line is neither "key: value" nor an entry that starts with "- "; fix it or its indentation';
}

function likelyCause(text: string, fault: YamlFault): Cause {
  const { code } = fault;
  const offset = Math.min(fault.offset, text.length);
  const line = sliceLine(text, offset);
  const here = (message: string): Cause => ({ offset, message });
  if (code === 'MULTIPLE_DOCS') {
    return here('a second YAML document starts here; remove this "---" and join the two');
  }
  if (code === 'TAB_AS_INDENT' || /^ *\t/.test(line)) {
    return here('a tab is used for indentation; indent with spaces');
  }
  if (code === 'BAD_DQ_ESCAPE') {
    return here('a backslash in double quotes starts an escape; double it, or use single quotes');
  }

  const column = measureIndentation(line);
  const firstWord = lineStart(text, offset) + column;
  const value = valueAround(text, offset);
  const isBesideValue =
    offset <= firstWord && (!value || value.start > firstWord || column <= value.column);
  const inValue = value && !isBesideValue ? causeInValue(text, value, fault) : undefined;
  if (inValue) return inValue;
  if (code === 'UNCLOSED') return unclosed(text, offset);
  if (code === 'NO_ANCHOR') {
    return here(`a leading "*" names an anchor that does not exist; ${QUOTE_IT}`);
  }
  if (offset <= firstWord) {
    return {
      offset: firstWord,
      message: isBesideValue ? causeInLine(text, firstWord, value) : INDENTATION,
    };
  }
  const cause = code.endsWith('IMPLICIT_KEY')
    ? 'a colon near here starts a mapping'
    : 'the text cannot be read from here on';
  return here(`${cause}; ${QUOTE_IT}, or fix the indentation`);
}

/** The place and likely cause of YAML that does not parse. */
export function explainFault(file: SourceFile, fault: YamlFault): Problem {
  const limit = LIMIT_MESSAGES[fault.code];
  const { offset, message } = limit
    ? { offset: Math.min(fault.offset, file.text.length), message: limit }
    : likelyCause(file.text, fault);
  const range = { start: offset, end: lineEnd(file.text, offset) };
  return limit
    ? makeProblem(limitRule, file, range, message)
    : makeProblem(yamlSyntaxRule, file, range, `invalid YAML: ${message}`);
}
