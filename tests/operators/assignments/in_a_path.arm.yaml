# The assignments of the paths are scaffolding, and no Dating. Each role exists once.
objects:
  Day:
    monday: {year: 2024, month: 4, day: 1}
    friday: {year: 2024, month: 4, day: 5}
  Permit:
    first: {status: granted, planned: monday, actual: friday}
    second: {status: granted, planned: friday, actual: monday}
