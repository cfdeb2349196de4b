add object.playbook:
  - name: cool_down
    description: Let every kiln cool
