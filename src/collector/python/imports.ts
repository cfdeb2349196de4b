import type { Range } from '../../base/problem.js';
import { isGroup, type Part, readStatements, spell, type Statement } from './statements.js';

export interface Import {
  module: string;
  /** What `from` takes out of the module: an attribute, or a module below it. */
  member?: string;
  /** From the start of the statement to the end of the name. */
  at: Range;
  /** In a `try` that catches a failed import. */
  isGuarded: boolean;
}

const CATCHES_IMPORT = /^except :|\b(?:ImportError|ModuleNotFoundError|(?:Base)?Exception)\b/;

function flatten(parts: Part[]): Exclude<Part, { open: string }>[] {
  return parts.flatMap((part) => (isGroup(part) ? flatten(part.parts) : [part]));
}

/** The names of `a.b as c, d`, each with its end. */
function splitNames(parts: Part[]): { name: string; end: number }[] {
  const names = [];
  let current = { name: '', end: 0 };
  let isAlias = false;
  for (const { text, end } of flatten(parts)) {
    if (text === ',') {
      names.push(current);
      current = { name: '', end };
    }
    isAlias = text !== ',' && (isAlias || text === 'as');
    if (text !== ',' && !isAlias) current = { name: current.name + text, end };
  }
  return [...names, current].filter(({ name }) => name !== '');
}

function parseImports({ parts }: Statement): Import[] {
  const [first] = parts;
  if (!first || isGroup(first) || !['from', 'import'].includes(first.text)) return [];
  const keyword = parts.findIndex((part) => spell(part) === 'import');
  if (keyword < 0) return [];
  const module = parts.slice(1, keyword).map(spell).join('');
  return splitNames(parts.slice(keyword + 1)).map(({ name, end }) => ({
    ...(keyword === 0 ? { module: name } : { module, member: name }),
    at: { start: first.start, end },
    isGuarded: false,
  }));
}

/** Every import statement, at any depth. Undefined where the text is not Python. */
export function readImports(source: string): Import[] | undefined {
  const statements = readStatements(source);
  if (!statements) return undefined;
  const imports: Import[] = [];
  const tries = new Map<number, { from: number; to?: number }>();
  for (const statement of statements) {
    const keyword = spell(statement.parts[0]);
    if (keyword === 'try') tries.set(statement.level, { from: imports.length });
    const body = keyword === 'except' ? tries.get(statement.level) : undefined;
    if (body) body.to ??= imports.length;
    if (body && CATCHES_IMPORT.test(flatten(statement.parts).map(spell).join(' '))) {
      for (const found of imports.slice(body.from, body.to)) found.isGuarded = true;
      tries.delete(statement.level);
    }
    for (const found of parseImports(statement)) imports.push(found);
  }
  return imports;
}
