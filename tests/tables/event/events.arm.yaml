# Each start as a date and as a time, and an event that is counted from another.
objects:
  Calendar_date:
    day: {year_component: 2024, month_component: 2, day_component: 29}
  Time_offset:
    zone: {hour_offset: 1, sense: ahead}
  Local_time:
    nine: {hour_component: 9, zone: zone}
  Date_time:
    morning: {date_component: day, time_component: nine}
  Time_unit:
    second: {name: second, si_unit: true}
  Duration:
    an_hour: {unit: second, value_component: {any_number_value: 3600}}
  Event:
    docking: {id: E-1, name: Docking, description: Dry dock, planned_start_date: day, actual_start_date: morning}
  Relative_event:
    survey: {id: E-2, name: Survey, planned_start_date: morning, actual_start_date: day, base_event: docking, offset: an_hour}
  Event_relationship:
    then: {relation_type: sequence, description: When dry, relating_event: docking, related_event: survey}
