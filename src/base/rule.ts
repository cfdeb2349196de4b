export type Severity = 'error' | 'warning';

/** What a problem is an instance of. The ids are a promise, and docs/rules.md shows each. */
export interface Rule<Id extends string = string> {
  id: Id;
  /** Unless the config says otherwise. */
  severity: Severity;
  /**
   * `loss`: words would be dropped, so a command that deletes text does not let it be lowered.
   * `convention`: a part of Ansible's entry format, which is off in other projects.
   * `fatal`: the command cannot go on, so no setting applies.
   */
  family?: 'loss' | 'convention' | 'fatal';
  summary: string;
}

/** For a rule that code reports while it reads or writes. One with a check is a `defineRule`. */
export function declareRule<const Id extends string>(rule: Rule<Id>): Rule<Id> {
  return rule;
}
