// The parts of the manual that are made from the code.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { format, resolveConfig } from 'prettier';
import { parse } from 'yaml';
import { evaluate, root } from './bundle.js';

const RULES = `
  import { CONFIG_CHOICES } from './src/loader/open-project.ts';
  export default CONFIG_CHOICES.rules;
`;

const read = (name) => fs.readFileSync(path.join(root, name), 'utf8');

function table(titles, rows) {
  return [titles, titles.map(() => '---'), ...rows]
    .map((cells) => `| ${cells.join(' | ')} |\n`)
    .join('');
}

/** Puts each text between the two comments of its name. */
async function fillIn(page, parts) {
  const text = read(page).replace(
    /(<!-- generated: (\w+) -->)[^]*?(<!-- end of generated -->)/g,
    (_, start, name, end) => `${start}\n\n${parts[name]}\n${end}`,
  );
  const filepath = path.join(root, page);
  return [page, await format(text, { ...(await resolveConfig(filepath)), filepath })];
}

async function commandsPage() {
  await import('./build.js');
  const help = (...args) =>
    execFileSync(process.execPath, [path.join(root, 'dist/fraglog.cjs'), ...args, '--help'], {
      encoding: 'utf8',
    });
  const block = (text) => `\`\`\`text\n${text}\`\`\`\n`;
  const overview = help();
  const commands = overview
    .match(/(?<=^ {2})(?!help|fraglog)[a-z][\w-]+/gm)
    .map((command) => `## ${command}\n\n${block(help(command))}`);
  const streams =
    'Lint errors go to standard output, as `path:line:column: message [rule-id]` with the path from the working folder. ' +
    'Warnings and other failures go to standard error. On a terminal each comes with its source line, and a long run shows its progress; `NO_COLOR` turns colour off.\n';
  const head = '# Commands\n\n<!-- Generated from --help by "npm run generate". -->\n';
  return ['docs/commands.md', [head, streams, block(overview), ...commands].join('\n')];
}

/** A fatal rule has no examples, so it has no link. */
async function rulesPage() {
  const rows = (await evaluate(RULES))
    .toSorted((a, b) => (a.id < b.id ? -1 : 1))
    .map(({ id, severity, family = '', summary }) => [
      family === 'fatal' ? id : `[${id}](#${id})`,
      severity,
      family,
      summary,
    ]);
  return fillIn('docs/rules.md', {
    rules: table(['Rule', 'Default', '[Family](#setting-a-rule)', 'Reports that'], rows),
  });
}

function actionPage() {
  const { inputs, outputs } = parse(read('action.yml'));
  const code = (text) => text && `\`${text}\``;
  return fillIn('docs/ci.md', {
    inputs: table(
      ['Input', 'Default', 'Meaning'],
      Object.entries(inputs).map(([name, input]) => [
        code(name),
        code(input.default),
        input.description,
      ]),
    ),
    outputs: table(
      ['Output', 'Meaning'],
      Object.entries(outputs).map(([name, { description }]) => [code(name), description]),
    ),
  });
}

export async function referencePages() {
  return [await commandsPage(), await rulesPage(), await actionPage()];
}
