# The MIM has the day before the month.
objects:
  Calendar_date:
    day: {year_component: 2024, month_component: 3, day_component: 7}
  Time_offset:
    newfoundland: {hour_offset: 3, minute_offset: 30, sense: behind}
  Local_time:
    time: {hour_component: 14, minute_component: 5, second_component: 9.5, zone: newfoundland}
  Date_time:
    moment: {date_component: day, time_component: time}
