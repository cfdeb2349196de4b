// Two independent routes to one notation: from a tree, and from the HTML that marked makes.
import { marked } from 'marked';
import type { Block, Inline } from '../../src/markup/text-tree.js';

/** Each visible character with its style; white space counts only as a gap. */
function styled(text: string, style: string): string {
  return text.replace(/\S/gu, (character) => (style ? `${character}‹${style}›` : character));
}

function squeeze(text: string): string {
  return text
    .replace(/\s+/g, ' ')
    .replace(/ ?(⟦\w*|⟧|↵) ?/g, '$1')
    .trim();
}

function linkStyle(url: string): string {
  return url.replace(/(?:%[\dA-F]{2})+/g, (bytes) =>
    Buffer.from(bytes.replaceAll('%', ''), 'hex').toString(),
  );
}

/** `markdown` folds in what Markdown has no form of its own for. */
export function meaningOfTree(blocks: Block[], markup: 'rst' | 'markdown'): string {
  const isRst = markup === 'rst';
  const inlines = (nodes: Inline[], style = ''): string =>
    nodes
      .map((node) => {
        if (node.kind === 'link') return inlines(node.children, linkStyle(node.url));
        if (node.kind === 'image') return styled(node.text, linkStyle(node.url));
        if ('children' in node)
          return inlines(node.children, node.kind === 'strong' ? 'strong' : 'em');
        return styled(
          node.text,
          { text: style, literal: 'code', 'default-role': isRst ? 'cite' : 'em' }[node.kind],
        );
      })
      .join('');
  const all = (children: Block[]): string => children.map(one).join('');
  const one = (block: Block): string => {
    switch (block.kind) {
      case 'paragraph':
      case 'heading':
        return `⟦p ${inlines(block.inlines, block.kind === 'heading' ? 'strong' : '')}⟧`;
      case 'list':
        return `⟦list${block.firstNumber ?? ''} ${block.items.map((item) => `⟦li ${all(item)}⟧`).join('')}⟧`;
      case 'definitions':
        return block.items
          .map(
            (item) =>
              `⟦${isRst ? 'dt' : 'p'} ${inlines(item.term)}⟧⟦blockquote ${all(item.blocks)}⟧`,
          )
          .join('');
      case 'lines':
        return `⟦p ${block.lines.map((line) => inlines(line)).join('↵')}⟧`;
      case 'quote':
        return `⟦blockquote ${all(block.blocks)}⟧`;
      case 'note':
        return `⟦${isRst ? 'note' : 'blockquote'} ⟦p ${styled(block.title, 'strong')}⟧${all(block.blocks)}⟧`;
      case 'code':
        return `⟦pre ${block.language}:${block.text}⟧`;
      default:
        return '';
    }
  };
  return squeeze(all(blocks));
}

function decode(html: string): string {
  const named: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"' };
  return html.replace(/&(#?)(\w+);/g, (_, isNumber: string, name: string) =>
    isNumber ? String.fromCodePoint(Number(name)) : (named[name] ?? '\ufffd'),
  );
}

export function meaningOfMarkdown(markdown: string): string {
  // Paragraph tags everywhere, so that tight and loose lists read alike.
  const html = marked.parse(markdown, {
    async: false,
    walkTokens(token) {
      if (token.type !== 'list_item') return;
      for (const child of token.tokens ?? []) if (child.type === 'text') child.type = 'paragraph';
    },
  });
  let style = '';
  const notation = html.replace(
    /<pre><code(?: class="language-(.*?)")?>([^<]*)<\/code><\/pre>|<(\/?)(\w+)(?: \w+="([^"]*)")?>|[^<]+/g,
    (piece, language = '', code?: string, closes?: string, tag?: string, value?: string) => {
      if (code !== undefined) return `⟦pre ${language}:${decode(code)}⟧`;
      if (tag === undefined) return styled(decode(piece), style);
      if (tag === 'br') return '↵';
      if (['a', 'em', 'strong', 'code'].includes(tag)) {
        style = closes ? '' : tag === 'a' ? linkStyle(decode(value!)) : tag;
        return '';
      }
      return closes ? '⟧' : `⟦${{ ul: 'list', ol: `list${value ?? 1}` }[tag] ?? tag} `;
    },
  );
  return squeeze(notation);
}
