import fc from 'fast-check';
import { expect, test } from 'vitest';
import { collectionEcosystem } from '../../src/ansible/ansible-ecosystem.js';
import { makeSource } from '../../src/base/source.js';
import { CONFIG_CHOICES } from '../../src/loader/open-project.js';
import { blankRelease, type Release } from '../../src/model/changes.js';
import { parseConfigFile } from '../../src/project/config/config-file.js';
import { resolveConfig } from '../../src/project/config/config.js';
import { parseHistory } from '../../src/project/history/history.js';
import { updateHistory } from '../../src/release/history-writer.js';
import { RUNS } from '../yaml/yaml-texts.js';

type Data = string | Data[] | { [key: string]: Data };

/** Writes data as a person might. `pick` makes each choice of style. */
class HandWriter {
  /** Lines that hold a whole collection or an alias, and so must change if it gains something. */
  hasPackedLines = false;
  private readonly anchors = new Map<string, string>();
  private values = 0;

  constructor(private readonly pick: <Choice>(...choices: Choice[]) => Choice) {}

  private note() {
    return this.pick('', '', '', ' # note, [sic]', '  ');
  }

  private flow(data: Data, margin: string | undefined): string {
    if (typeof data === 'string') return JSON.stringify(data);
    const inner = margin === undefined ? undefined : `${margin}  `;
    const [open, close, parts] = Array.isArray(data)
      ? ['[', ']', data.map((item) => this.flow(item, inner))]
      : [
          '{',
          '}',
          Object.entries(data).map(([key, value]) => `"${key}": ${this.flow(value, inner)}`),
        ];
    this.hasPackedLines ||= margin === undefined;
    if (margin === undefined) return open + parts.join(', ') + close;
    const body = parts.join(`,${this.note()}\n${inner}`) + this.pick('', ',') + this.note();
    return `${open}\n${inner}${body}\n${margin}${close}`;
  }

  private scalar(text: string, margin: string) {
    if (/^\d/.test(text)) return ` '${text}'${this.note()}\n`;
    const folded = text.replace(' ', `\n${margin}  `);
    const forms = [text, folded, `'${text}'`, `"${folded}"`].map((form) => form + this.note());
    return ` ${this.pick(...forms, `>-\n${margin}  ${folded}`, `|-${this.note()}\n${margin}  ${text}`)}\n`;
  }

  private entries(data: Exclude<Data, string>, margin: string) {
    const above = () =>
      this.pick('', '', '', '\n', '# far left\n', `${margin}# about this\n`) + margin;
    const key = (name: string) =>
      this.pick(name, name, name, `'${name}'`, `&key ${name}`, `? ${name}\n${margin}`);
    const lines = Array.isArray(data)
      ? data.map((item) => `${above()}-${this.value(item, margin)}`)
      : Object.entries(data).map(
          ([name, value]) => `${above()}${key(name)}:${this.value(value, margin)}`,
        );
    return lines.join('');
  }

  private value(data: Data, margin: string): string {
    const known = this.anchors.get(JSON.stringify(data));
    this.hasPackedLines ||= known !== undefined;
    if (known) return ` *${known}${this.note()}\n`;
    const name = `a-${(this.values += 1)}`;
    const anchor = this.pick('', '', '', '', ` &${name}`);
    const text = this.content(data, margin);
    if (anchor) this.anchors.set(JSON.stringify(data), name);
    return anchor + text;
  }

  private content(data: Data, margin: string) {
    if (typeof data === 'string') return this.scalar(data, margin);
    if (this.pick(false, false, false, false, true))
      return ` ${this.flow(data, this.pick(margin, undefined))}\n`;
    const step = this.pick(Array.isArray(data) ? '' : ' ', '  ', '  ', '    ');
    return `${this.note()}\n${this.entries(data, margin + step)}`;
  }

  document(data: Record<string, Data>) {
    const isJson = this.pick(false, false, false, false, false, true);
    const body = isJson
      ? `${this.flow(data, '')}\n`
      : this.entries(data, this.pick('', '', '', '  '));
    const text =
      this.pick('', '---\n', '# Licence\n\n--- # start\n') +
      body +
      this.pick('', '', '# end\n', '...\n');
    return text
      .slice(0, this.pick(undefined, undefined, -1))
      .replaceAll('\n', this.pick('\n', '\n', '\r\n'));
  }
}

const VERSIONS = ['1.0.0', '1.2.0', '1.10.0', '2.0.0'];
const entries = fc.subarray(['b mends it', 'm mends that', 't mends all'], { minLength: 1 });
const histories = fc.record({
  stored: fc.uniqueArray(fc.tuple(fc.constantFrom(...VERSIONS), entries), {
    minLength: 1,
    selector: ([key]) => key,
  }),
  choices: fc.infiniteStream(fc.noBias(fc.nat(59))),
  sort: fc.constantFrom('alphanumerical', 'version', 'version_reversed', 'unsorted'),
  version: fc.constantFrom('0.1.0', ...VERSIONS),
  added: fc.array(
    fc.oneof(fc.constantFrom('a first', 'n: #2', 'z\n\nlast'), fc.string({ unit: 'grapheme' })),
    {
      minLength: 1,
      maxLength: 3,
    },
  ),
});

function isSubsequence(parts: Iterable<string>, whole: Iterable<string>) {
  const rest = [...parts].reverse();
  for (const part of whole) if (part === rest.at(-1)) rest.pop();
  return rest.length === 0;
}

function comparable({ entries, ...rest }: Release) {
  return {
    ...rest,
    entries: Object.fromEntries([...entries].map(([name, list]) => [name, list.toSorted()])),
  };
}

test('a history in any hand-made style keeps its lines when it gains a release or entries', () => {
  const property = fc.property(histories, ({ stored, choices, sort, version, added }) => {
    const writer = new HandWriter((...options) => options[choices.next().value % options.length]!);
    const releases = stored.map(([key, bugfixes]) => [
      key,
      { changes: { bugfixes }, release_date: '2025-01-01' },
    ]);
    const text = writer.document({ ancestor: '0.0.1', releases: Object.fromEntries(releases) });
    const settings = makeSource(
      'config.yaml',
      `changes_format: combined\nchangelog_sort: ${sort}\n`,
    );
    const config = resolveConfig(
      parseConfigFile(settings, CONFIG_CHOICES),
      collectionEcosystem.defaults,
    );
    const history = parseHistory(makeSource('changelog.yaml', text), config);
    const old = history.releases.find((release) => release.version === version);
    const bugfixes = [...(old?.entries.get('bugfixes') ?? []), ...added];
    const gained = new Map(Object.entries({ bugfixes, minor_changes: added }));
    const release = {
      ...blankRelease(version),
      date: '2025-01-01',
      entries: gained,
      fragments: ['1.yml'],
    };
    const wanted = [...history.releases.filter((other) => other !== old), release];

    // What an alias repeats cannot gain anything alone.
    const { key, value } = history.pairs.get(version) ?? {};
    const anchors = text
      .slice(key?.start ?? 0, value?.end ?? 0)
      .match(/(?<=&)a\S+(?=\s+(?:#.*\s+)*(?:[-[{?&']|\w+:))/g);
    fc.pre(!anchors?.some((name) => text.includes(`*${name}`)));

    const after = updateHistory(history, wanted, config).after!;
    const reloaded = parseHistory(after, config);
    expect(reloaded.warnings).toEqual([]);
    wanted.sort((a, b) => config.versions.compare(a.version, b.version));
    expect(reloaded.releases.map(comparable)).toEqual(wanted.map(comparable));
    if (text.includes('\r\n')) expect(after.text).not.toMatch(/(?<!\r)\n/);
    const comments = (source: string) => source.match(/#.*/g) ?? [];
    const lines = (source: string) => source.split(/\r?\n/);
    const mustChange = old ? writer.hasPackedLines : /releases.*\s*:.*\{"/.test(text);
    const kept = mustChange ? comments : lines;
    expect(isSubsequence(kept(text), kept(after.text)), `${text}\n=====\n${after.text}`).toBe(true);
  });
  fc.assert(property, RUNS);
});
