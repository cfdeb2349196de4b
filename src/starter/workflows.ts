import { Liquid } from 'liquidjs';
import gate from '../../templates/workflows/changelog.yml.liquid?raw';
import propose from '../../templates/workflows/release-pull-request.yml.liquid?raw';
import publish from '../../templates/workflows/release.yml.liquid?raw';
import { doubleQuoted, emitFormatted } from '../yaml/write/emit-scalar.js';

// The workflows that `init --github` writes.

function fillWorkflow(template: string, values: Record<string, unknown>): string {
  const escape = (text: string): string =>
    text.includes('\n') ? doubleQuoted(text) : emitFormatted(text, 0);
  const engine = new Liquid({
    trimTagRight: true,
    greedy: false,
    locale: 'en-US',
    outputEscape: (value) => escape(String(value)),
  });
  return engine.parseAndRenderSync(template, values) as string;
}

/** In GitHub's filter patterns. Of their special characters, git allows only these in a tag. */
function listTagFilters(templates: readonly string[]): string[] {
  return [...new Set(templates)].map((template) =>
    template.replace(/[+!\]]/g, '\\$&').replaceAll('{version}', '[0-9]+.*'),
  );
}

/** Projects that share a repository each get their own. The name needs no quoting anywhere. */
function nameReleaseBranch(folder: string): string {
  return ['fraglog/release', ...(folder.match(/\w+/g) ?? [])].join('-');
}

const WORKFLOWS = {
  'changelog.yml': gate,
  'changelog-release.yml': publish,
  'changelog-release-pr.yml': propose,
};

export const WORKFLOW_NAMES = Object.keys(WORKFLOWS);

export interface WorkflowFacts {
  /** What the workflows put after `uses:`. */
  action: string;
  /** From the repository's top to the project. */
  folder: string;
  /** The forms of the tags that are to be published. */
  tagTemplates: readonly string[];
  /** The project has plugins to audit. */
  audits: boolean;
  /** The project lists packages. */
  packages: boolean;
}

/** By file name. */
export function starterWorkflows(facts: WorkflowFacts): Map<string, string> {
  const { folder, tagTemplates } = facts;
  const values = {
    ...facts,
    filters: listTagFilters(tagTemplates),
    branch: nameReleaseBranch(folder),
  };
  return new Map(
    Object.entries(WORKFLOWS).map(([name, template]) => [name, fillWorkflow(template, values)]),
  );
}
