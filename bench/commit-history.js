// Gives a generated collection the git history of community.general: as many commits and tags, and
// releases that are tagged on stable branches which main never merges.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { commit, git } from './git.js';

const COMMITS = 3916;
const TAGS = 241;
const TAGS_PER_BRANCH = 17;
const BACKPORTS_PER_TAG = 14;
/** Those of the newest stable branch, which main's history lacks. */
const PATCH_RELEASES = 3;
const HISTORY = 'changelogs/changelog.yaml';
const START = 1_580_000_000;

const data = (text) => `data ${Buffer.byteLength(text)}\n${text}\n`;

/** The commands of `git fast-import` for the commits of main, each marked with its number. */
function* listMainCommits() {
  for (let number = 1; number < COMMITS; number += 1) {
    yield describeCommit(
      'main',
      START + number * 3600,
      { [`notes/${number % 50}`]: `${number}` },
      `mark :${number}\n`,
    );
  }
}

function describeCommit(branch, time, files, mark = '') {
  const changes = Object.entries(files).map(
    ([name, text]) => `M 644 inline ${name}\n${data(text)}`,
  );
  const committer = `committer Bench <bench@example.com> ${time} +0000\n`;
  return `commit refs/heads/${branch}\n${mark}${committer}${data('Work')}${changes.join('')}`;
}

/** `releases` holds the files that each tag changes, by its name. */
function* listStableCommits(branch, from, time, releases) {
  yield `reset refs/heads/${branch}\nfrom ${from}\n`;
  for (const [tag, files] of releases) {
    for (let backport = 0; backport < BACKPORTS_PER_TAG; backport += 1) {
      yield describeCommit(branch, (time += 600), { 'notes/backport': `${tag} ${backport}` });
    }
    yield describeCommit(branch, time, files);
    const tagger = `tagger Bench <bench@example.com> ${time} +0000\n`;
    yield `tag ${tag}\nfrom refs/heads/${branch}\n${tagger}${data(tag)}`;
  }
}

function* listOldBranches() {
  const branches = (TAGS - PATCH_RELEASES) / TAGS_PER_BRANCH;
  for (let branch = 0; branch < branches; branch += 1) {
    const from = Math.floor(((branch + 1) * COMMITS) / (branches + 1));
    const releases = Array.from({ length: TAGS_PER_BRANCH }, (_, patch) => [
      `0.${branch + 1}.${patch}`,
      {},
    ]);
    yield* listStableCommits(`stable-0.${branch + 1}`, `:${from}`, START + from * 3600, releases);
  }
}

/** Each releases one of the fragments that main still holds. */
function listPatchReleases(folder, line) {
  let history = fs.readFileSync(path.join(folder, HISTORY), 'utf8');
  return Array.from({ length: PATCH_RELEASES }, (_, index) => {
    const [version, name] = [`${line}.${index + 1}`, `${index * 5 + 2}-fix.yml`];
    const fragment = fs.readFileSync(path.join(folder, 'changelogs/fragments', name), 'utf8');
    history +=
      `  ${version}:\n    changes:\n${fragment.replace(/^(?=.)/gm, '      ')}` +
      `    fragments:\n      - ${name}\n    release_date: '2025-02-01'\n`;
    return [version, { [HISTORY]: history }];
  });
}

function fastImport(cwd, commands) {
  execFileSync('git', ['fast-import', '--quiet'], { cwd, input: [...commands].join('') });
}

/** `line` is the major and minor number of the history's newest release. */
export function addCommitHistory(folder, line) {
  git(folder, 'init', '--initial-branch=main');
  fastImport(folder, [...listMainCommits(), ...listOldBranches()]);
  commit(folder);
  const now = Math.floor(Date.now() / 1000);
  fastImport(
    folder,
    listStableCommits(`stable-${line}`, 'refs/heads/main^0', now, listPatchReleases(folder, line)),
  );
  // As in a fresh clone, which has no commit graph.
  git(folder, '-c', 'gc.writeCommitGraph=false', 'gc');
}
