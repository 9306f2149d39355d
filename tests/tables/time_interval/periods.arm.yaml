# TI1: each kind of bound, and relationships with and without a description.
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
    docking: {id: E-1, name: Docking}
  Time_interval:
    refit: {id: T-1, name: Refit, description: Some day}
  Time_interval_with_bounds:
    wait: {id: T-2, name: Wait, primary_bound: day, secondary_bound: docking}
    test: {id: T-3, name: Test, primary_bound: morning, duration_from_primary_bound: an_hour}
  Time_interval_relationship:
    before: {relation_type: sequence, description: Directly, relating_time_interval: wait, related_time_interval: refit}
    within: {relation_type: part, description: '', relating_time_interval: refit, related_time_interval: test}
