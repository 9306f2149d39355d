# ISO/TS 10303-1064, Event.
ae:
- entity: Event
  aimelt: event_occurrence
  aa:
  - {attribute: id, aimelt: event_occurrence.id}
  - {attribute: name, aimelt: event_occurrence.name}
  - {attribute: description, aimelt: event_occurrence.description}
  - attribute: actual_start_date
    assertion_to: Calendar_date
    aimelt: PATH
    refpath: |-
      event_occurrence <- applied_date_assignment.items[i]
      {date_assignment.role -> date_role.name = 'actual start date'}
      date_assignment.assigned_date -> date => calendar_date
  - attribute: actual_start_date
    assertion_to: Date_time
    aimelt: PATH
    refpath: |-
      event_occurrence <- applied_date_and_time_assignment.items[i]
      {date_and_time_assignment.role -> date_time_role.name = 'actual start date'}
      date_and_time_assignment.assigned_date_and_time -> date_and_time
  - attribute: planned_start_date
    assertion_to: Calendar_date
    aimelt: PATH
    refpath: |-
      event_occurrence <- applied_date_assignment.items[i]
      {date_assignment.role -> date_role.name = 'planned start date'}
      date_assignment.assigned_date -> date => calendar_date
  - attribute: planned_start_date
    assertion_to: Date_time
    aimelt: PATH
    refpath: |-
      event_occurrence <- applied_date_and_time_assignment.items[i]
      {date_and_time_assignment.role -> date_time_role.name = 'planned start date'}
      date_and_time_assignment.assigned_date_and_time -> date_and_time

- entity: Relative_event
  aimelt: relative_event_occurrence
  aa:
  - attribute: base_event
    assertion_to: Event
    aimelt: PATH
    refpath: relative_event_occurrence.base_event -> event_occurrence
  - attribute: offset
    assertion_to: Duration
    aimelt: PATH
    refpath: relative_event_occurrence.offset -> time_measure_with_unit

- entity: Event_relationship
  aimelt: event_occurrence_relationship
  aa:
  - {attribute: relation_type, aimelt: event_occurrence_relationship.name}
  - {attribute: description, aimelt: event_occurrence_relationship.description}
  - attribute: relating_event
    assertion_to: Event
    aimelt: PATH
    refpath: event_occurrence_relationship.relating_event -> event_occurrence
  - attribute: related_event
    assertion_to: Event
    aimelt: PATH
    refpath: event_occurrence_relationship.related_event -> event_occurrence
