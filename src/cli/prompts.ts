import { autocomplete, isCancel, multiselect, select, text } from '@clack/prompts';
import { FraglogError } from '../base/failure.js';
import { visible } from '../base/text.js';
import { changedOwners } from '../jobs/new/changed-owners.js';
import { type FragmentRequest, needsNumber, resolveSection } from '../jobs/new/fragment-request.js';
import { completeScopes, findUnknownName } from '../jobs/new/scope-choices.js';
import { listChangedPackages, listChoices } from '../jobs/new/targets.js';
import type { Catalog } from '../model/ecosystem.js';
import { parseReferenceNumber } from '../model/links.js';
import { nameAddSection, OBJECT_TYPES, PLUGIN_TYPES } from '../model/plugin-types.js';
import { findFamiliarSection } from '../model/section-meanings.js';
import { parseAddSection } from '../project/fragments/fragments.js';
import type { LoadedProject } from '../project/loaded-project.js';
import type { Project } from '../project/project.js';
import type { PromptStreams } from './invocation.js';
import type { Output } from './output.js';

const EXPLANATIONS: Record<string, string> = {
  major_changes: 'affects most users, who need not act',
  minor_changes: 'a new option or feature',
  breaking_changes: 'users must change something to upgrade',
  deprecated_features: 'still works, and will be removed later',
  removed_features: 'was deprecated, and is gone now',
  security_fixes: 'closes a vulnerability; link the CVE',
  bugfixes: 'fixes wrong behaviour',
  known_issues: 'a bug that is not fixed yet',
};

const ADD = 'add …';
const SCOPE_QUESTION = 'Which part does it concern?';
const OTHER = '\0other';

function answered<Value>(answer: Value): Exclude<Value, symbol> {
  if (isCancel(answer)) throw new FraglogError('cancelled; nothing was written');
  return answer as Exclude<Value, symbol>;
}

const required = (answer: string): string | undefined =>
  answer === '' ? 'This cannot be empty.' : undefined;

/** The questions of `new`. */
export class Prompts {
  constructor(
    private readonly streams: PromptStreams,
    private readonly output: Output,
  ) {}

  private async choose(
    message: string,
    options: [value: string, label: string][],
    initialValue?: string,
  ): Promise<string> {
    return answered(
      await select({
        ...this.streams,
        message,
        options: options.map(([value, label]) => ({ value, label: visible(label) })),
        initialValue,
      }),
    );
  }

  private async ask(
    message: string,
    validate: (answer: string) => string | undefined = () => undefined,
    initialValue?: string,
  ): Promise<string> {
    const answer = answered(
      await text({
        ...this.streams,
        message,
        initialValue,
        validate: (value) => validate(value?.trim() ?? ''),
      }),
    );
    return (answer ?? '').trim();
  }

  private async askSection({ config: { sections }, catalog }: LoadedProject): Promise<string> {
    const published = [...sections.titles].filter(([name]) => name !== sections.trivial);
    const explained: [string, string][] = [
      ...published.map(([name, title]): [string, string] => [name, EXPLANATIONS[name] ?? title]),
      ...(sections.trivial
        ? [[sections.trivial, 'tests, CI or docs; never published'] satisfies [string, string]]
        : []),
      [sections.summary, 'a few sentences about the whole release'],
      ...(catalog.hasItems
        ? [[ADD, 'a new playbook, role, filter or test'] satisfies [string, string]]
        : []),
    ];
    const width = Math.max(...explained.map(([name]) => name.length));
    const section = await this.choose(
      'Which kind of change?',
      explained.map(([name, words]) => [name, `${name.padEnd(width)}  ${words}`]),
      findFamiliarSection('bugfixes', sections.titles),
    );
    if (section !== ADD) return section;
    const types = [...new Set(['filter', 'test', ...OBJECT_TYPES, ...PLUGIN_TYPES])];
    return this.choose(
      'What is new?',
      types.map((type) => [nameAddSection(type), type]),
    );
  }

  private async askWithCompletion(message: string, catalog: Catalog): Promise<string> {
    const answer = await autocomplete<string>({
      ...this.streams,
      message,
      maxItems: 8,
      completeOnTab: true,
      filter: () => true,
      options() {
        const typed = this.userInput.trim();
        const scopes = new Set([...completeScopes(catalog, typed), typed]);
        return [...scopes].map((value) => ({
          value,
          label: visible(value) || 'the whole project',
        }));
      },
    });
    return answered(answer) ?? '';
  }

  private async typeScope(catalog: Catalog, section: string): Promise<string> {
    const message = `${SCOPE_QUESTION} Leave it empty for the whole project.`;
    if (catalog.listNames().size === 0) return this.ask(message);
    const scope = await this.askWithCompletion(message, catalog);
    // What was removed is rightly missing.
    const unknown = section === 'removed_features' ? undefined : findUnknownName(catalog, scope);
    if (!unknown) return scope;
    const { name, meant } = unknown;
    const chosen = await this.choose(`There is no "${name}" in this project.`, [
      ...(meant === undefined ? [] : [[meant, `use "${meant}"`] satisfies [string, string]]),
      [OTHER, 'type it again'],
      [scope, `keep "${scope}"`],
    ]);
    return chosen === OTHER ? this.typeScope(catalog, section) : chosen;
  }

  private async askScope(catalog: Catalog, section: string, scopes: string[]): Promise<string> {
    const together = scopes.length > 1 && scopes.length <= 5 ? [scopes.join(', ')] : [];
    const offered = [...scopes, ...together].map((scope): [string, string] => [scope, scope]);
    const chosen =
      scopes.length > 0
        ? await this.choose(SCOPE_QUESTION, [
            ...offered,
            [OTHER, 'another one'],
            ['', 'the whole project'],
          ])
        : OTHER;
    return chosen === OTHER ? this.typeScope(catalog, section) : chosen;
  }

  private async askReference(isNeeded: boolean): Promise<Pick<FragmentRequest, 'pr' | 'issue'>> {
    const kinds: [string, string][] = [
      ['pr', 'a pull request'],
      ['issue', 'an issue'],
    ];
    const kind = await this.choose(
      'What does it link to?',
      isNeeded ? kinds : [...kinds, ['', 'nothing']],
    );
    if (kind === '') return {};
    return {
      [kind]: await this.ask('Its number or link?', (answer) =>
        parseReferenceNumber(answer) ? undefined : 'Give a number, or a link that ends in one.',
      ),
    };
  }

  async askForPackages(root: Project): Promise<string[]> {
    const options = (listChoices(root) ?? []).map(({ name, folder }) => ({
      value: folder,
      label: visible(name),
    }));
    const initialValues = listChangedPackages(root).map(({ folder }) => folder);
    this.output.erasePassingLine();
    return answered(
      await multiselect({
        ...this.streams,
        message: 'Which packages does it concern?',
        options,
        initialValues,
      }),
    );
  }

  /** Asks for what the flags leave open. */
  async askForFragment(
    loaded: LoadedProject,
    given: Partial<FragmentRequest>,
  ): Promise<FragmentRequest> {
    const owners = changedOwners(loaded);
    this.output.erasePassingLine();
    const section = resolveSection(loaded, given.section ?? (await this.askSection(loaded)));
    const added = parseAddSection(section);
    const request = { ...given, section };
    // A file of filters or tests is not named for what it offers.
    const owner = owners.find(
      ({ type }) => type === added?.type && type !== 'filter' && type !== 'test',
    );
    if (added) {
      request.name ??= given.scope ?? (await this.ask('Its short name?', required, owner?.name));
    } else if (loaded.config.sections.titles.has(section) && !loaded.config.keepsAChangelog) {
      request.scope ??= await this.askScope(
        loaded.catalog,
        section,
        owners.map(({ scope }) => scope),
      );
    }
    const words =
      given.text ||
      (await this.ask(added ? 'What does it do?' : 'What changed, for a user?', required));
    const hasReference =
      given.pr !== undefined ||
      given.issue !== undefined ||
      section === loaded.config.sections.summary;
    return {
      ...request,
      text: words,
      ...(hasReference ? {} : await this.askReference(needsNumber(loaded, section))),
    };
  }
}
