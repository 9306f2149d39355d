# ISO/TS 10303-1070, Class.
# From public transcriptions of the table, not from the printed standard.
ae:
- entity: Class
  aimelt: class
  source: ISO 10303-54
  refpath: |-
    class <= group
  aa:
  - {attribute: id, aimelt: group.id}
  - {attribute: name, aimelt: group.name}
  - {attribute: description, aimelt: group.description}

- entity: Class_by_extension
  aimelt: class_by_extension
  source: ISO 10303-54
  refpath: |-
    class_by_extension <= class

- entity: Class_by_intension
  aimelt: class_by_intension
  source: ISO 10303-54
  refpath: |-
    class_by_intension <= class
