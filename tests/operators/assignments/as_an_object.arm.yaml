# With another role, or with an item that no path accounts for, the assignment is an object.
objects:
  Day: {monday: {year: 2024, month: 4, day: 1}}
  Job:
    weld: {name: weld, cause: crack, code: W-12}
    look: {name: look, scope: hull}
  Permit: {permit: {status: open}}
  Dating:
    asked: {day: monday, role: asked, items: [permit, weld]}
    planned: {day: monday, role: planned, items: [look]}
