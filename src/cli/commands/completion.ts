import { Argument, type Command } from 'commander';
import type { CommandContext } from '../context.js';
import { withExample } from '../flags.js';

// Each script asks fraglog itself, so it never goes stale. Without an answer the shell offers files.
const SCRIPTS = {
  bash: `_fraglog() {
  local value rest
  COMPREPLY=()
  while IFS=$'\\t' read -r value rest; do
    [[ \${COMP_WORDS[COMP_CWORD]} == [\\"\\']* ]] || value=\${value// /\\\\ }
    COMPREPLY+=("$value")
  done < <(fraglog complete-words -- "\${COMP_WORDS[@]:1:COMP_CWORD}" 2>/dev/null)
}
complete -o default -F _fraglog fraglog
`,
  zsh: `#compdef fraglog
_fraglog() {
  local -a found
  found=(\${(f)"$(fraglog complete-words -- "\${(@)words[2,CURRENT]}" 2>/dev/null)"})
  found=("\${(@)found%$'\\t'}")
  found=("\${(@)found/$'\\t'/:}")
  if (( $#found )); then _describe fraglog found; else _files; fi
}
if [[ $funcstack[1] == _fraglog ]]; then _fraglog; else compdef _fraglog fraglog; fi
`,
  fish: `function __fraglog_complete
    set -l words (commandline -opc)
    set -l typed (commandline -ct)
    set -l found (fraglog complete-words -- $words[2..] "$typed" 2>/dev/null)
    if set -q found[1]
        printf '%s\\n' $found
    else
        __fish_complete_path "$typed"
    end
end
complete -c fraglog -f -a '(__fraglog_complete)'
`,
};

export function addCompletion(program: Command, context: CommandContext): void {
  const { output } = context;
  const command = program
    .command('completion')
    .description('print a shell completion script for commands, flags, sections and scopes')
    .addArgument(new Argument('<SHELL>', 'the shell').choices(Object.keys(SCRIPTS)))
    .action((shell: keyof typeof SCRIPTS) => output.print(SCRIPTS[shell]));
  withExample(
    command,
    'completion bash > ~/.local/share/bash-completion/completions/fraglog',
    'completion zsh > "${fpath[1]}/_fraglog"',
    'completion fish > ~/.config/fish/completions/fraglog.fish',
  );
  program
    .command('complete-words', { hidden: true })
    .argument('[WORD...]')
    .action(async (words: string[]) => {
      const { completeWords } = await import('../complete.js');
      output.print(
        (await completeWords(program, words, context.location)).map((line) => `${line}\n`).join(''),
      );
    });
}
