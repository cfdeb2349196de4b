/**
 * What ansible-core itself ships. Without its routing, `user` must not be taken for the `user` of
 * some collection.
 */
const CORE_NAMES: Record<string, string> = {
  module: `add_host apt apt_key apt_repository assemble assert async_status blockinfile command copy
    cron deb822_repository debconf debug dnf dnf5 dpkg_selections expect fail fetch file find
    gather_facts get_url getent git group group_by hostname import_playbook import_role
    import_tasks include include_role include_tasks include_vars iptables known_hosts lineinfile
    meta mount_facts package package_facts pause ping pip raw reboot replace rpm_key script service
    service_facts set_fact set_stats setup shell slurp stat subversion systemd systemd_service
    sysvinit tempfile template unarchive uri user validate_argument_spec wait_for
    wait_for_connection yum yum_repository`,
  lookup: `config csvfile dict env file fileglob first_found indexed_items ini inventory_hostnames
    items lines list nested password pipe random_choice sequence subelements template together
    unvault url varnames vars`,
  filter: `abs attr b64decode b64encode basename batch bool capitalize center checksum combinations
    combine comment commonpath count d default dict2items dictsort difference dirname e escape
    expanduser expandvars extract fileglob first flatten float format from_json from_yaml
    from_yaml_all groupby hash human_readable human_to_bytes indent int intersect items items2dict
    join last length list log lower mandatory map max md5 min normpath password_hash path_join
    permutations pow pprint product quote random realpath regex_escape regex_findall regex_replace
    regex_search reject rejectattr rekey_on_member relpath replace reverse root round safe select
    selectattr sha1 shuffle slice sort split splitext strftime string subelements sum
    symmetric_difference ternary title to_datetime to_json to_nice_json to_nice_yaml to_uuid to_yaml
    tojson trim truncate type_debug union unique unvault upper urldecode urlencode urlsplit vault
    wordcount wordwrap zip zip_longest`,
  test: `abs all any boolean changed contains defined directory divisibleby eq equalto even exists
    failed false falsy file finished float ge gt in integer iterable le link lower lt mapping match
    mount nan ne none number odd reachable regex same_file sameas search sequence skipped started
    string subset succeeded success superset true truthy undefined unreachable upper uri url urn
    version version_compare`,
  become: 'runas su sudo',
  cache: 'jsonfile memory',
  callback: 'default junit minimal oneline tree',
  connection: 'local paramiko paramiko_ssh psrp smart ssh winrm',
  inventory: 'advanced_host_list auto constructed generator host_list ini script toml yaml',
  shell: 'cmd powershell sh',
  strategy: 'debug free host_pinned linear',
  vars: 'host_group_vars',
  module_utils: `_text ansible_release api basic common compat connection distro errors facts
    json_utils parsing pycompat24 service six splitter urls yumdnf`,
};

let known: Set<string> | undefined;

export function isCoreName(type: string, name: string): boolean {
  known ??= new Set(
    Object.entries(CORE_NAMES).flatMap(([kind, names]) =>
      names.split(/\s+/).map((each) => `${kind} ${each}`),
    ),
  );
  return known.has(`${type} ${name}`);
}
