/** What can differ between two versions of a collection. The names are a promise. */
export const CHANGE_KINDS = [
  'requires-ansible-raised',
  'dependency-raised',
  'action-group-removed',
  'plugin-removed',
  'redirect-removed',
  'entry-point-removed',
  'action-group-left',
  'option-removed',
  'alias-removed',
  'choice-removed',
  'choices-limited',
  'option-required',
  'required-option-added',
  'type-changed',
  'default-changed',
  'default-added',
  'default-removed',
  'requirements-changed',
  'plugin-deprecated',
  'option-deprecated',
  'plugin-added',
  'option-added',
] as const;

export type ChangeKind = (typeof CHANGE_KINDS)[number];
