# DT1: AP203's assignment.
#! schema CONFIG_CONTROL_DESIGN
objects:
  Calendar_date:
    day: {year_component: 2024, month_component: 2, day_component: 29}
  Time_offset:
    zone: {hour_offset: 1, sense: ahead}
  Local_time:
    nine: {hour_component: 9, zone: zone}
  Date_time:
    morning: {date_component: day, time_component: nine}
  Security_classification:
    open: {classification_level: unclassified}
  Date_or_date_time_assignment:
    classified: {assigned_date: morning, role: classification_date, items: [open]}
