# ISO/TS 10303-1364, Event assignment.
ae:
- entity: Event_assignment
  aimelt: applied_event_occurrence_assignment
  aa:
  - attribute: assigned_event
    assertion_to: Event
    aimelt: PATH
    refpath: event_occurrence_assignment.assigned_event_occurrence -> event_occurrence
  - attribute: items
    assertion_to: event_item
    aimelt: PATH
    refpath: applied_event_occurrence_assignment.items[i]
  - attribute: role
    aimelt: event_occurrence_role.name
    refpath: event_occurrence_assignment.role -> event_occurrence_role.name
