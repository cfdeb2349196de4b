/** ansible-core, as a collection. */
export const BUILTIN = 'ansible.builtin';

/** `acme.net` and `vlan` for `acme.net.vlan`. */
export function splitFullName(fullName: string): { collection: string; name: string } {
  const parts = fullName.split('.');
  return { collection: parts.slice(0, 2).join('.'), name: parts.slice(2).join('.') };
}
