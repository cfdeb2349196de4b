import path from 'node:path';
import picomatch from 'picomatch';
import { withDeadline } from '../base/deadline.js';
import { FraglogError, orFail } from '../base/failure.js';
import { LIMITS } from '../base/limits.js';
import { once } from '../base/once.js';
import type { Problem } from '../base/problem.js';
import type { SourceFile } from '../base/source.js';
import { escapeRegExp } from '../base/text.js';
import type { Tree } from '../files/tree.js';
import { lookUp, parseToml } from '../project/manifests/toml.js';
import { keepTexts } from '../project/packages/package.js';
import { noteImport, refuseImport } from '../starter/not-imported.js';
import { toValue } from '../yaml/data.js';
import { parseYaml } from '../yaml/read/parse-yaml.js';

type Table = Record<string, unknown>;

function isTable(value: unknown): value is Table {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** A table of another tool's settings. A value of the wrong type stops the import. */
export class OldSettings {
  private readonly table: Table;

  /** `start` is where the table begins in the file, as far as that is known. */
  constructor(
    readonly file: SourceFile,
    table: unknown,
    readonly start = 0,
  ) {
    if (table != null && !isTable(table)) {
      throw this.refuse(start, 'this must be a table of settings');
    }
    this.table = table ?? {};
  }

  private refuse(start: number, cause: string): FraglogError {
    return new FraglogError('cannot read the settings; nothing was changed', [
      refuseImport(this.file, start, `${cause}; fix it, and import again`),
    ]);
  }

  private require<Value>(
    key: string,
    test: (value: unknown) => value is Value,
    wanted: string,
  ): Value | undefined {
    const value = this.peek(key);
    if (value === undefined || test(value)) return value;
    throw this.refuse(this.locate(key), `"${key}" must be ${wanted}`);
  }

  get keys(): string[] {
    return Object.keys(this.table);
  }

  locate(key: string): number {
    const found = this.file.text
      .slice(this.start)
      .search(new RegExp(`\\b${escapeRegExp(key)}["']?\\s*[:=\\]]`));
    return this.start + Math.max(0, found);
  }

  /** For a setting that may have several types. */
  peek(key: string): unknown {
    return Object.hasOwn(this.table, key) ? (this.table[key] ?? undefined) : undefined;
  }

  text(key: string): string | undefined {
    const value = this.peek(key);
    if (typeof value === 'number') return String(value);
    return this.require(key, (other) => typeof other === 'string', 'text');
  }

  choice<Word extends string>(key: string, words: readonly Word[]): Word | undefined {
    return this.require(
      key,
      (value): value is Word => words.some((word) => word === value),
      `one of ${words.join(', ')}`,
    );
  }

  flag(key: string): boolean | undefined {
    return this.require(key, (value) => typeof value === 'boolean', 'true or false');
  }

  list(key: string): unknown[] | undefined {
    return this.require(key, Array.isArray, 'a list');
  }

  texts(key: string): string[] | undefined {
    const list = this.list(key);
    return list && keepTexts(list);
  }

  child(key: string): OldSettings {
    return new OldSettings(this.file, this.peek(key), this.locate(key));
  }

  children(key: string): OldSettings[] {
    return (this.list(key) ?? []).map(
      (table) => new OldSettings(this.file, table, this.locate(key)),
    );
  }

  /** A path that a setting gives. It must stay inside the project. */
  resolve(tree: Tree, key: string, relative: string): string {
    const target = path.resolve(tree.root, relative);
    if (!relative.includes('\0') && tree.contains(target)) return target;
    throw this.refuse(this.locate(key), `"${relative}" leads out of the project`);
  }

  note(key: string, message: string): Problem {
    return noteImport(this.file, this.locate(key), message);
  }

  /** For a setting whose effect no release of the changelog shows yet. */
  noteLook(key: string): Problem {
    return this.note(
      key,
      `"${key}" is not converted; see "release_template", "section_template" and "date_format" in fraglog's docs/configuration.md`,
    );
  }
}

export function readSettingsFile(tree: Tree, relative: string): SourceFile | undefined {
  return orFail(tree.read(path.resolve(tree.root, relative)), 'the settings');
}

export function parseYamlSettings(file: SourceFile): OldSettings {
  return new OldSettings(file, toValue(orFail(parseYaml(file), 'the settings')));
}

/** The table `[tool.NAME]` of a TOML file. */
export function readToolTable(tree: Tree, relative: string, tool: string): OldSettings | undefined {
  const file = readSettingsFile(tree, relative);
  const table = file?.text.includes(tool) ? lookUp(parseToml(file), `tool.${tool}`) : undefined;
  return file && table !== undefined
    ? new OldSettings(file, table, Math.max(0, file.text.indexOf(`tool.${tool}`)))
    : undefined;
}

/** As Python's fnmatch tests a file's name. */
export function makeNameMatcher(patterns: readonly string[]): (name: string) => boolean {
  const options = { dot: true, nocase: true, noextglob: true, nobrace: true, nonegate: true };
  const usable = patterns.filter(
    (pattern) => pattern !== '' && pattern.length <= LIMITS.patternCharacters,
  );
  if (usable.length === 0) return () => false;
  const compile = once(() => usable.map((pattern) => picomatch(pattern, options)));
  return (name) =>
    withDeadline(LIMITS.patternMilliseconds, () => compile().some((matches) => matches(name))) ??
    false;
}

/** The `release_heading` for a title whose placeholders are fraglog's already, without its markup. */
export function toHeadingForm(title: string): string | undefined {
  const line = title.split('\n').find((other) => other.includes('{version}')) ?? '';
  const plain = line
    .replace(/^\s*#+/, '')
    .replace(/\]\([^()\s]*\)/g, ']')
    .replace(/`([^`<]*?) ?<[^`>]*>`_{1,2}/g, '$1')
    .trim();
  const isUsable =
    plain.includes('{version}') && !/[{}`<]/.test(plain.replace(/\{(?:version|date|name)\}/g, ''));
  return isUsable ? plain : undefined;
}
