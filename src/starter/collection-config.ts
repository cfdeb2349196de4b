import { Liquid } from 'liquidjs';
import config from '../../templates/init/config.yaml.liquid?raw';
import gate from '../../templates/workflows/changelog.yml.liquid?raw';
import propose from '../../templates/workflows/release-pull-request.yml.liquid?raw';
import publish from '../../templates/workflows/release.yml.liquid?raw';
import { DEFAULT_SECTIONS } from '../model/sections.js';
import { doubleQuoted, emitFormatted } from '../yaml/write/emit-scalar.js';
import { emitYaml } from '../yaml/write/emit.js';

// The files that `init` writes.

function yamlScalar(text: string): string {
  const item = emitYaml([text], { nice: true, indentLists: true, step: 2 }).slice(2, -1);
  return item.includes('\n') ? JSON.stringify(text) : item;
}

function fill(template: string, values: Record<string, unknown>, escape = yamlScalar): string {
  const engine = new Liquid({
    trimTagRight: true,
    greedy: false,
    locale: 'en-US',
    outputEscape: (value) => escape(String(value)),
  });
  return engine.parseAndRenderSync(template, values) as string;
}

export function starterConfig(title: string, isOtherProject: boolean, semantic: boolean): string {
  return fill(config, {
    title,
    other: isOtherProject,
    semantic,
    sections: [...DEFAULT_SECTIONS.titles],
  });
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
    Object.entries(WORKFLOWS).map(([name, template]) => [
      name,
      fill(template, values, (text) =>
        text.includes('\n') ? doubleQuoted(text) : emitFormatted(text, 0),
      ),
    ]),
  );
}
