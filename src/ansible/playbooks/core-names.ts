import { once } from '../../base/once.js';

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
  filter: `b64decode b64encode basename bool checksum combinations combine comment commonpath
    dict2items difference dirname expanduser expandvars extract fileglob flatten from_json
    from_yaml from_yaml_all hash human_readable human_to_bytes intersect items2dict log mandatory
    md5 normpath password_hash path_join permutations pow product quote realpath regex_escape
    regex_findall regex_replace regex_search rekey_on_member relpath root sha1 shuffle split
    splitext strftime subelements symmetric_difference ternary to_datetime to_json to_nice_json
    to_nice_yaml to_uuid to_yaml type_debug union unvault urldecode urlsplit vault zip zip_longest`,
  test: `abs all any changed contains directory exists failed falsy file finished link match mount
    nan reachable regex same_file search skipped started subset succeeded success superset truthy
    unreachable uri url urn version version_compare`,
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

/** Jinja has these itself, so they work whether or not a version of ansible-core wraps them. */
const JINJA_NAMES: Record<string, string> = {
  filter: `abs attr batch capitalize center count d default dictsort e escape filesizeformat first
    float forceescape format groupby indent int items join last length list lower map max min pprint
    random reject rejectattr replace reverse round safe select selectattr slice sort string
    striptags sum title tojson trim truncate unique upper urlencode urlize wordcount wordwrap xmlattr`,
  test: `boolean callable defined divisibleby eq equalto escaped even false filter float ge
    greaterthan gt in integer iterable le lessthan lower lt mapping ne none number odd sameas
    sequence string test true undefined upper`,
};

function makeLookUp(table: Record<string, string>): (type: string, name: string) => boolean {
  const listKnown = once(
    () =>
      new Set(
        Object.entries(table).flatMap(([type, names]) =>
          names.split(/\s+/).map((name) => `${type} ${name}`),
        ),
      ),
  );
  return (type, name) => listKnown().has(`${type} ${name}`);
}

const isShipped = makeLookUp(CORE_NAMES);
export const isJinjaName = makeLookUp(JINJA_NAMES);

export function isCoreName(type: string, name: string): boolean {
  return isShipped(type, name) || isJinjaName(type, name);
}
