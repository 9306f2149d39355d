# ISO/TS 10303-1277, Location assignment.
# From a public transcription of the table, not from the printed standard.
ae:
- entity: Location_assignment
  aimelt: applied_location_assignment
  aa:
  - {attribute: description, aimelt: location_assignment.description}
  - {attribute: role, aimelt: location_role.name, refpath: location_assignment.role -> location_role.name}
  - attribute: entity_for_location  # any member, so that a second one is reported
    assertion_to: location_assignment_select
    aimelt: PATH
    refpath: applied_location_assignment.items[i]
  - attribute: location_for_assignment
    assertion_to: Location
    aimelt: PATH
    refpath: location_assignment.assigned_location -> location
