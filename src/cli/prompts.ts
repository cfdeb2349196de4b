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
import type { Project } from '../project/project.js';
import type { LoadedProject } from '../project/loaded-project.js';
import { erasePassingLine } from './output.js';

const EXPLANATIONS: Record<string, string> = {
  major_changes: 'affects most users, who need not act',
  minor_changes: 'a new option or feature',
  breaking_changes: 'users must change something to upgrade',
  deprecated_features: 'still works, and will be removed later',
  removed_features: 'was deprecated, and is gone now',
  security_fixes: 'closes a vulnerability; link the CVE',
  bugfixes: 'mends wrong behaviour',
  known_issues: 'a fault that is not mended yet',
};

const ADD = 'add …';
const SCOPE_QUESTION = 'Which part does it concern?';
const OTHER = '\0other';

function answered<Value>(answer: Value): Exclude<Value, symbol> {
  if (isCancel(answer)) throw new FraglogError('cancelled; nothing was written');
  return answer as Exclude<Value, symbol>;
}

async function choose(
  message: string,
  options: [value: string, label: string][],
  initialValue?: string,
): Promise<string> {
  return answered(
    await select({
      message,
      options: options.map(([value, label]) => ({ value, label: visible(label) })),
      initialValue,
    }),
  );
}

async function ask(
  message: string,
  validate: (answer: string) => string | undefined = () => undefined,
  initialValue?: string,
): Promise<string> {
  const answer = answered(
    await text({ message, initialValue, validate: (value) => validate(value?.trim() ?? '') }),
  );
  return (answer ?? '').trim();
}

const required = (answer: string): string | undefined =>
  answer === '' ? 'This cannot be empty.' : undefined;

async function askSection({ config: { sections }, catalog }: LoadedProject): Promise<string> {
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
  const section = await choose(
    'Which kind of change?',
    explained.map(([name, words]) => [name, `${name.padEnd(width)}  ${words}`]),
    findFamiliarSection('bugfixes', sections.titles),
  );
  if (section !== ADD) return section;
  const types = [...new Set(['filter', 'test', ...OBJECT_TYPES, ...PLUGIN_TYPES])];
  return choose(
    'What is new?',
    types.map((type) => [nameAddSection(type), type]),
  );
}

async function askWithCompletion(message: string, catalog: Catalog): Promise<string> {
  const answer = await autocomplete<string>({
    message,
    maxItems: 8,
    completeOnTab: true,
    filter: () => true,
    options() {
      const typed = this.userInput.trim();
      const scopes = new Set([...completeScopes(catalog, typed), typed]);
      return [...scopes].map((value) => ({ value, label: visible(value) || 'the whole project' }));
    },
  });
  return answered(answer) ?? '';
}

async function typeScope(catalog: Catalog, section: string): Promise<string> {
  const message = `${SCOPE_QUESTION} Leave it empty for the whole project.`;
  if (catalog.listNames().size === 0) return ask(message);
  const scope = await askWithCompletion(message, catalog);
  // What was removed is rightly missing.
  const unknown = section === 'removed_features' ? undefined : findUnknownName(catalog, scope);
  if (!unknown) return scope;
  const { name, meant } = unknown;
  const chosen = await choose(`There is no "${name}" in this project.`, [
    ...(meant === undefined ? [] : [[meant, `use "${meant}"`] satisfies [string, string]]),
    [OTHER, 'type it again'],
    [scope, `keep "${scope}"`],
  ]);
  return chosen === OTHER ? typeScope(catalog, section) : chosen;
}

async function askScope(catalog: Catalog, section: string, scopes: string[]): Promise<string> {
  const together = scopes.length > 1 && scopes.length <= 5 ? [scopes.join(', ')] : [];
  const offered = [...scopes, ...together].map((scope): [string, string] => [scope, scope]);
  const chosen =
    scopes.length > 0
      ? await choose(SCOPE_QUESTION, [
          ...offered,
          [OTHER, 'another one'],
          ['', 'the whole project'],
        ])
      : OTHER;
  return chosen === OTHER ? typeScope(catalog, section) : chosen;
}

async function askReference(isNeeded: boolean): Promise<Pick<FragmentRequest, 'pr' | 'issue'>> {
  const kinds: [string, string][] = [
    ['pr', 'a pull request'],
    ['issue', 'an issue'],
  ];
  const kind = await choose(
    'What does it link to?',
    isNeeded ? kinds : [...kinds, ['', 'nothing']],
  );
  if (kind === '') return {};
  return {
    [kind]: await ask('Its number or link?', (answer) =>
      parseReferenceNumber(answer) ? undefined : 'Give a number, or a link that ends in one.',
    ),
  };
}

export async function askForPackages(root: Project): Promise<string[]> {
  const options = (listChoices(root) ?? []).map(({ name, folder }) => ({
    value: folder,
    label: visible(name),
  }));
  const initialValues = listChangedPackages(root).map(({ folder }) => folder);
  erasePassingLine();
  return answered(
    await multiselect({ message: 'Which packages does it concern?', options, initialValues }),
  );
}

/** Asks for what the flags leave open. */
export async function askForFragment(
  loaded: LoadedProject,
  given: Partial<FragmentRequest>,
): Promise<FragmentRequest> {
  const owners = changedOwners(loaded);
  erasePassingLine();
  const section = resolveSection(loaded, given.section ?? (await askSection(loaded)));
  const added = parseAddSection(section);
  const request = { ...given, section };
  // A file of filters or tests is not named for what it offers.
  const owner = owners.find(
    ({ type }) => type === added?.type && type !== 'filter' && type !== 'test',
  );
  if (added) request.name ??= given.scope ?? (await ask('Its short name?', required, owner?.name));
  else if (loaded.config.sections.titles.has(section) && !loaded.config.keepsAChangelog) {
    request.scope ??= await askScope(
      loaded.catalog,
      section,
      owners.map(({ scope }) => scope),
    );
  }
  const words =
    given.text || (await ask(added ? 'What does it do?' : 'What changed, for a user?', required));
  const hasReference =
    given.pr !== undefined ||
    given.issue !== undefined ||
    section === loaded.config.sections.summary;
  return {
    ...request,
    text: words,
    ...(hasReference ? {} : await askReference(needsNumber(loaded, section))),
  };
}
