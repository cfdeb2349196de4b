import path from 'node:path';
import { getInput, getMultilineInput } from '@actions/core';
import type { ImpactOptions } from '../api/impact.js';
import { FraglogError } from '../base/failure.js';
import { readStats } from '../files/folder.js';
import { type Event, readEvent } from './event.js';

const COMMANDS = ['check', 'lint', 'audit', 'verify', 'notes', 'release', 'impact'] as const;

/** Everything that the Action takes from its inputs and the runner, read once. */
export interface ActionInputs {
  command: (typeof COMMANDS)[number];
  cwd: string;
  base: string | undefined;
  version: string | undefined;
  summary: string | undefined;
  strict: boolean;
  skipLabel: string;
  /** For `impact`. */
  upgrade: Pick<ImpactOptions, 'paths' | 'collections' | 'to' | 'ansibleCore'> & {
    from: string | undefined;
  };
  event: Event;
}

export function workspaceFolder(): string {
  return path.resolve(process.env.GITHUB_WORKSPACE || '.');
}

function readChoice<Word extends string>(input: string, words: readonly Word[]): Word {
  const value = getInput(input).toLowerCase() || words[0];
  const word = words.find((candidate) => candidate === value);
  if (word === undefined) {
    throw new FraglogError(
      `the input "${input}" must be one of ${words.join(', ')}, not "${value}"`,
    );
  }
  return word;
}

export function readInputs(): ActionInputs {
  const cwd = path.resolve(workspaceFolder(), getInput('working-directory'));
  if (!readStats(cwd)?.isDirectory()) {
    throw new FraglogError(
      `there is no folder ${cwd}; check "working-directory", and run actions/checkout first`,
    );
  }
  return {
    command: readChoice('command', COMMANDS),
    cwd,
    base: getInput('base') || undefined,
    version: getInput('version') || undefined,
    summary: getInput('summary') || undefined,
    strict: readChoice('strict', ['false', 'true']) === 'true',
    // An input that is set but empty turns the label off.
    skipLabel:
      process.env['INPUT_SKIP-LABEL'] === undefined ? 'skip-changelog' : getInput('skip-label'),
    upgrade: {
      paths: getMultilineInput('paths'),
      collections: getInput('collections') || undefined,
      from: getInput('from') || undefined,
      to: getInput('to') || undefined,
      ansibleCore: getInput('ansible-core') || undefined,
    },
    event: readEvent(),
  };
}
