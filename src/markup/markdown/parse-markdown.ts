import { Lexer, type MarkedToken, type Token, type Tokens } from 'marked';
import { LIMITS } from '../../base/limits.js';
import type { Range } from '../../base/problem.js';
import {
  type Block,
  type FaultKind,
  type Inline,
  makeText,
  type MarkupFault,
  type ParsedText,
} from '../text-tree.js';
import { Cursor } from './cursor.js';
import { findExcess } from './guard.js';
import { decodeEntities, mistakesInText, rstAroundCode } from './mistakes.js';

const RAW_HTML =
  'HTML is not carried into the changelog; use Markdown, or put the text in backticks';

/**
 * Reads one entry or summary. Never throws: what RST cannot hold stays in the tree as text, beside
 * a fault.
 */
export function parseMarkdown(source: string): ParsedText {
  const refused = findExcess(source);
  if (refused) {
    return {
      blocks: [{ kind: 'code', language: '', text: source }],
      faults: [refused],
      cautions: [],
      names: [],
    };
  }
  return new TokenReader(source).read();
}

class TokenReader {
  private readonly cursor: Cursor;
  private readonly faults: MarkupFault[] = [];
  private readonly definitions: { url: string; at: Range }[] = [];
  private readonly linkedUrls = new Set<string>();

  constructor(private readonly source: string) {
    this.cursor = new Cursor(source);
  }

  read(): ParsedText {
    const blocks = this.blocks(new Lexer({ gfm: true }).lex(this.source));
    for (const { url, at } of this.definitions) {
      if (this.linkedUrls.has(url)) continue;
      const message = 'no link uses this definition, so it would be lost; link to it, or remove it';
      this.report('unknown-target', at, message);
      blocks.push({
        kind: 'paragraph',
        inlines: [makeText(at, this.source.slice(at.start, at.end))],
      });
    }
    return {
      blocks,
      faults: this.faults.sort((a, b) => a.start - b.start),
      cautions: [],
      names: [],
    };
  }

  private blocks(tokens: Token[]): Block[] {
    return tokens.flatMap((token) => this.block(token as MarkedToken));
  }

  private block(token: MarkedToken): Block[] {
    const { cursor } = this;
    const raw = token.raw.trim();
    switch (token.type) {
      case 'space':
        return [];
      case 'paragraph':
      case 'text':
        return [this.paragraph(token.tokens ?? [])];
      case 'heading': {
        const marks = /^#+(?=\s)/.exec(raw)?.[0].length ?? 0;
        const inlines = cursor.within(raw, marks, () => this.inlines(token.tokens, 0));
        return [{ kind: 'heading', inlines }];
      }
      case 'blockquote':
        cursor.take('>');
        return [{ kind: 'quote', blocks: this.blocks(token.tokens) }];
      case 'list': {
        const items = token.items.map((item) => {
          cursor.take(/^\s*(\d*.)/.exec(item.raw)?.[1] ?? '');
          return this.blocks(item.tokens);
        });
        return [
          { kind: 'list', items, ...(token.ordered && { firstNumber: Number(token.start) }) },
        ];
      }
      case 'code':
        return this.code(token, cursor.take(raw));
      case 'def': {
        const at = cursor.take(raw);
        this.definitions.push({ url: token.href, at });
        if (token.title) this.unsupported(at, "a link's title", 'move its words into the text');
        return [];
      }
      case 'hr':
        this.unsupported(cursor.take(raw), 'a horizontal rule', 'remove it');
        return [{ kind: 'rule' }];
      case 'table':
        this.unsupported(cursor.take(raw), 'a table', 'use a list or a code block');
        return [{ kind: 'code', language: '', text: raw }];
      default:
        return [{ kind: 'paragraph', inlines: this.inline({ ...token, raw }, 0) }];
    }
  }

  private paragraph(tokens: Token[]): Block {
    const lines: Inline[][] = [];
    let line: Inline[] = [];
    for (const token of tokens) {
      const inlines = this.inline(token as MarkedToken, 0);
      if (token.type === 'br') {
        lines.push(line);
        line = [];
      } else {
        line.push(...inlines);
      }
    }
    if (lines.length === 0) return { kind: 'paragraph', inlines: line };
    return { kind: 'lines', lines: [...lines, line] };
  }

  private code({ raw, text, lang = '', codeBlockStyle }: Tokens.Code, at: Range): Block[] {
    const [opening = '', ...rest] = raw.trim().split('\n');
    const fence = codeBlockStyle ? undefined : /^(?:`+|~+)/.exec(opening)?.[0];
    const head = { start: at.start, end: Math.min(at.end, at.start + opening.length) };
    if (fence && !new RegExp(`^ {0,3}${fence}+ *$`).test(rest.at(-1) ?? '')) {
      const message = `this code block is never closed; end it with ${fence} on a line of its own`;
      this.report('unclosed-markup', head, message);
    }
    if (/^[\w+#.-]*$/.test(lang)) return [{ kind: 'code', language: lang, text }];
    this.unsupported(head, 'text after the opening fence', 'give only the language there');
    return [{ kind: 'code', language: '', text: `${lang}\n${text}` }];
  }

  private inlines(tokens: Token[], depth: number): Inline[] {
    return tokens.flatMap((token) => this.inline(token as MarkedToken, depth));
  }

  private inline(token: MarkedToken, depth: number): Inline[] {
    const { cursor, source } = this;
    if ((token.type === 'em' || token.type === 'strong') && depth < LIMITS.nesting) {
      const kind = token.type === 'em' ? 'emphasis' : 'strong';
      return cursor.within(token.raw, kind === 'strong' ? 2 : 1, (at) => [
        { kind, ...at, children: this.inlines(token.tokens, depth + 1) },
      ]);
    }
    if (token.type === 'link') return this.link(token, depth);

    const at = cursor.take(token.raw);
    switch (token.type) {
      case 'text':
        this.faults.push(...mistakesInText(source, at));
        return [makeText(at, decodeEntities(token.raw))];
      case 'escape':
        return [makeText(at, token.text)];
      case 'br':
        return [makeText(at, '\n')];
      case 'codespan': {
        const fault = rstAroundCode(source, token.text, at);
        if (fault) this.faults.push(fault);
        return [{ kind: 'literal', text: token.text, ...at }];
      }
      case 'html':
        this.report('raw-html', at, RAW_HTML);
        break;
      case 'image':
        this.unsupported(at, 'an image', 'link to it');
        break;
      case 'del':
        this.unsupported(at, 'struck-out text', 'remove it, or escape the tildes');
        break;
      case 'checkbox':
        this.unsupported(at, 'a check box', 'remove it');
        break;
      default: {
        const message = `emphasis is nested more than ${LIMITS.nesting} levels deep; flatten it`;
        this.report('too-deep', at, message);
      }
    }
    return [makeText(at, token.raw)];
  }

  private link({ raw, href, text, title, tokens }: Tokens.Link, depth: number): Inline[] {
    this.linkedUrls.add(href);
    if (!raw.startsWith('[')) {
      const at = this.cursor.take(raw);
      return [{ kind: 'link', ...at, url: href, form: 'bare', children: [makeText(at, text)] }];
    }
    return this.cursor.within(raw, 1, (at): Inline[] => {
      const children = this.inlines(tokens, depth + 1);
      const link: Inline = {
        kind: 'link',
        ...at,
        url: decodeEntities(href),
        form: 'labelled',
        children,
      };
      if (!title) return [link];
      if (raw.endsWith(')')) this.unsupported(at, "a link's title", 'move its words into the text');
      return [link, makeText({ start: at.end, end: at.end }, ` (${title})`)];
    });
  }

  private unsupported(at: Range, what: string, advice: string): void {
    this.report('unsupported-markdown', at, `${what} cannot be stored in the changelog; ${advice}`);
  }

  private report(kind: FaultKind, at: Range, message: string): void {
    this.faults.push({ kind, ...at, message });
  }
}
