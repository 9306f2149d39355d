# ISO/TS 10303-1065, Time interval.
ae:
- entity: Time_interval
  aimelt: time_interval
  aa:
  - {attribute: id, aimelt: time_interval.id}
  - {attribute: name, aimelt: time_interval.name}
  - {attribute: description, aimelt: time_interval.description}

- entity: Time_interval_with_bounds
  aimelt: time_interval_with_bounds
  aa:
  - attribute: primary_bound
    assertion_to: date_or_event
    aimelt: PATH
    refpath: time_interval_with_bounds.primary_bound
  - attribute: secondary_bound
    assertion_to: date_or_event
    aimelt: PATH
    refpath: time_interval_with_bounds.secondary_bound
  - attribute: duration_from_primary_bound
    assertion_to: Duration
    aimelt: PATH
    refpath: time_interval_with_bounds.duration -> time_measure_with_unit

- entity: Time_interval_relationship
  aimelt: time_interval_relationship
  aa:
  - {attribute: relation_type, aimelt: time_interval_relationship.name}
  - {attribute: description, aimelt: time_interval_relationship.description}
  - attribute: relating_time_interval
    assertion_to: Time_interval
    aimelt: PATH
    refpath: time_interval_relationship.relating_time_interval -> time_interval
  - attribute: related_time_interval
    assertion_to: Time_interval
    aimelt: PATH
    refpath: time_interval_relationship.related_time_interval -> time_interval
