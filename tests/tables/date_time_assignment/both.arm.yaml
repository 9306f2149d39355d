# The kind of date picks the assignment and the role.
objects:
  Product:
    pump: {id: P-1}
  Calendar_date:
    day: {year_component: 2024, month_component: 2, day_component: 29}
  Time_offset:
    zone: {hour_offset: 1, sense: ahead}
  Local_time:
    nine: {hour_component: 9, zone: zone}
  Date_time:
    morning: {date_component: day, time_component: nine}
  Date_or_date_time_assignment:
    ordered: {assigned_date: day, role: ordered, items: [pump]}
    delivered: {assigned_date: morning, role: delivered, items: [pump]}
