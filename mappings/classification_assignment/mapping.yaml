# ISO/TS 10303-1114, Classification assignment.
# From public transcriptions of the table, not from the printed standard.
ae:
- entity: Classification_assignment
  aimelt: applied_classification_assignment
  source: ISO/TS 10303-1114
  refpath: |-
    applied_classification_assignment <= classification_assignment
  aa:
  - attribute: assigned_class
    assertion_to: Class
    aimelt: PATH
    refpath: |-
      applied_classification_assignment <=
      classification_assignment
      classification_assignment.assigned_class ->
      group =>
      class
  - attribute: items  # each module that extends the select adds its own rows
    assertion_to: classification_item
    aimelt: PATH
    refpath: |-
      applied_classification_assignment.items[i] -> classification_item
  - attribute: role  # the role's description, not its name
    aimelt: classification_role.description
    refpath: |-
      applied_classification_assignment <=
      classification_assignment
      classification_assignment.role ->
      classification_role
      classification_role.description
