import { type FS, Liquid, type LiquidOptions, type Template } from 'liquidjs';
import { withDeadline } from '../../base/deadline.js';
import { LIMITS } from '../../base/limits.js';
import { toTitleLine } from './blocks.js';
import { EscapedText, stringifyValue } from './filters.js';
import { templateFailure, TOO_MUCH_TEXT, TOO_MUCH_TIME } from './template-errors.js';
import { BUILT_IN_TEMPLATES, type OwnTemplates } from './templates.js';

export interface TemplateRun {
  own: OwnTemplates;
  /** `NAME.FORMAT.liquid` is taken before `NAME.liquid`. */
  format: string;
  variables: Record<string, unknown>;
  filters: Record<string, (value: unknown, ...rest: unknown[]) => unknown>;
  escape: (text: string) => string;
}

const OUTPUT_PER_INPUT = 8;
const INPUT_PER_MILLISECOND = 1000;
/**
 * Markup takes a hundred times its size to read, so a filter gets little more than the document
 * holds.
 */
const FILTER_ALLOWANCE = 256 * 1024;
/**
 * Liquid looks at the clock only between tags, but can then name the line. So it gets the first
 * chance.
 */
const GRACE_MILLISECONDS = 100;

interface Budget {
  renderLimit: number;
  memoryLimit: number;
  filterLimit: number;
}

/**
 * The built-in templates take linear time. A project's own get a budget, which grows with what they
 * are given.
 */
function computeBudget({ own, variables }: TemplateRun): Budget {
  if (own.size === 0) {
    return { renderLimit: Infinity, memoryLimit: Infinity, filterLimit: Infinity };
  }
  const input = JSON.stringify(variables).length;
  return {
    renderLimit: LIMITS.templateMilliseconds + input / INPUT_PER_MILLISECOND,
    memoryLimit: LIMITS.templateCharacters + input * OUTPUT_PER_INPUT,
    filterLimit: FILTER_ALLOWANCE + input,
  };
}

function measureText(value: unknown): number {
  if (Array.isArray(value)) {
    return value.reduce((sum: number, item) => sum + 1 + measureText(item), 0);
  }
  if (typeof value === 'string') return value.length;
  return value instanceof EscapedText ? value.text.length : 0;
}

/** Parses each template once, however many documents it lays out. */
class Engine {
  private readonly liquid: Liquid;
  private current!: TemplateRun;
  /** How much more text the current run may hand to filters and to the output. */
  private room = 0;
  private filterLimit = 0;

  constructor(private readonly own: OwnTemplates) {
    this.liquid = new Liquid({
      fs: this.store(),
      relativeReference: false,
      strictFilters: true,
      strictVariables: true,
      lenientIf: true,
      trimTagLeft: true,
      trimTagRight: true,
      greedy: false,
      locale: 'en-US',
      timezoneOffset: 0,
      cache: this.cache(),
      outputEscape: (value: unknown) =>
        value instanceof EscapedText
          ? this.counted(value.text)
          : this.current.escape(toTitleLine(this.counted(stringifyValue(value)))),
    });
    if (own.size > 0) this.countLiteralText();
  }

  /**
   * Liquid's own limit misses the text between tags, which a loop can repeat and `capture` can
   * keep.
   */
  private countLiteralText(): void {
    const { renderer } = this.liquid;
    const renderTemplates = renderer.renderTemplates.bind(renderer);
    const check = (text: string, isKept: boolean): string => {
      if (text.length > this.room) throw new Error(TOO_MUCH_TEXT);
      return isKept ? this.counted(text) : text;
    };
    renderer.renderTemplates = function* (templates, context, emitter) {
      return check((yield renderTemplates(templates, context, emitter)) as string, !emitter);
    };
  }

  private resolveName(name: string): string {
    const stem = name.replace(/\.liquid$/, '');
    const special = `${stem}.${this.current.format}.liquid`;
    return this.own.has(special) ? special : `${stem}.liquid`;
  }

  private store(): FS {
    const textOf = (file: string): string | undefined =>
      this.own.get(file)?.text ?? BUILT_IN_TEMPLATES.get(file);
    const unused = (): never => {
      throw new Error('templates are read synchronously');
    };
    return {
      resolve: (_folder, name) => this.resolveName(name),
      existsSync: (file) => textOf(file) !== undefined,
      readFileSync: (file) => textOf(file) ?? '',
      exists: unused,
      readFile: unused,
    };
  }

  /** Liquid's keys are `KIND:NAME`, and which file a name stands for depends on the format. */
  private cache(): NonNullable<LiquidOptions['cache']> {
    const parsed = new Map<string, Template[] | Promise<Template[]>>();
    const keyOf = (key: string): string => this.resolveName(key.slice(key.indexOf(':') + 1));
    return {
      read: (key) => parsed.get(keyOf(key)),
      write: (key, templates) => void parsed.set(keyOf(key), templates),
      remove: (key) => void parsed.delete(keyOf(key)),
    };
  }

  private counted<Value>(value: Value): Value {
    this.room -= measureText(value);
    if (this.room < 0) throw new Error(TOO_MUCH_TEXT);
    return value;
  }

  render(name: string, run: TemplateRun): string {
    const { filterLimit, ...budget } = computeBudget(run);
    this.current = run;
    this.room = budget.memoryLimit * 3;
    this.filterLimit = filterLimit;
    for (const filter of Object.keys(run.filters)) {
      this.liquid.registerFilter(filter, (value: unknown, ...rest: unknown[]) => {
        const apply = this.current.filters[filter];
        if (!apply) throw new Error(`undefined filter: ${filter}`);
        if (this.own.size === 0) return apply(value, ...rest);
        if (measureText([value, rest]) > this.filterLimit) throw new Error(TOO_MUCH_TEXT);
        return this.counted(apply(this.counted(value), ...rest));
      });
    }
    const work = (): string =>
      this.liquid.renderFileSync(name, {}, { ...budget, globals: run.variables }) as string;
    if (this.own.size === 0) return work();
    try {
      const text = withDeadline(budget.renderLimit + GRACE_MILLISECONDS, work);
      if (text === undefined) throw new Error(TOO_MUCH_TIME);
      if (text.length > budget.memoryLimit) throw new Error(TOO_MUCH_TEXT);
      return text;
    } catch (error) {
      if (!(error instanceof Error)) throw error;
      throw templateFailure(error, this.own, this.resolveName(name));
    }
  }
}

const engines = new WeakMap<OwnTemplates, Engine>();

/**
 * Renders the template of that name. Every value that it prints is escaped, unless a filter has
 * written it.
 */
export function runTemplate(name: string, run: TemplateRun): string {
  const engine = engines.get(run.own) ?? new Engine(run.own);
  engines.set(run.own, engine);
  return engine.render(name, run);
}
