import config from '../../templates/init/config.yaml.liquid?raw';
import gate from '../../templates/workflows/changelog.yml.liquid?raw';
import publish from '../../templates/workflows/release.yml.liquid?raw';
import { Liquid } from 'liquidjs';
import { DEFAULT_SECTIONS } from '../model/sections.js';
import { emitYaml } from '../yaml/write/emit.js';

// The files that `init` writes.

function yamlScalar(text: string): string {
  const item = emitYaml([text], { nice: true, indentLists: true, step: 2 }).slice(2, -1);
  return item.includes('\n') ? JSON.stringify(text) : item;
}

function fill(template: string, values: Record<string, unknown>): string {
  const engine = new Liquid({
    trimTagRight: true,
    greedy: false,
    locale: 'en-US',
    outputEscape: (value) => yamlScalar(String(value)),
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

/** By file name. `folder` leads from the repository's top to the project. */
export function starterWorkflows(action: string, folder: string): Map<string, string> {
  return new Map([
    ['changelog.yml', fill(gate, { action, folder })],
    ['changelog-release.yml', fill(publish, { action, folder })],
  ]);
}
