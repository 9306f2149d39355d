# The path explains one item only, so the assignment is an object too.
#! read-only
objects:
  Day: {monday: {year: 2024, month: 4, day: 1}}
  Job: {weld: {name: weld}}
  Permit: {permit: {status: open, planned: monday}}
  Dating:
    planned: {day: monday, role: planned, items: [permit, weld]}
