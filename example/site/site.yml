---
- name: Get the greenhouse ready for the night
  hosts: localhost
  collections:
    - example.greenhouse
  tasks:
    - name: Water the north side
      sprinkler:
        name: north
        flow: 2.5

    - name: Let the air in
      example.greenhouse.vent: name=roof

    - name: Keep the frost out
      example.greenhouse.heater:
        name: north
