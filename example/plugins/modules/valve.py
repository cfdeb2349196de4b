#!/usr/bin/python

DOCUMENTATION = r"""
module: valve
short_description: Open and close irrigation valves
version_added: 1.0.0
description:
  - Open and close irrigation valves.
options:
  name:
    description: Which one to change.
    type: str
    required: true
  flow:
    description: How much water to let through, in litres a minute.
    type: float
    default: 10
  schedule:
    description: When to open, as a cron expression.
    type: str
    version_added: 2.0.0
"""

EXAMPLES = r"""
- name: Change the one on the north side
  example.greenhouse.valve:
    name: north
"""

from ansible.module_utils.basic import AnsibleModule


def main():
    module = AnsibleModule(
        argument_spec={
            "name": {"type": "str", "required": True},
            "flow": {"type": "float", "default": 10},
            "schedule": {"type": "str"},
        }
    )
    module.exit_json(changed=False, msg="would change the valve " + module.params["name"])


if __name__ == "__main__":
    main()
