# A declared subtype of both, and a complex object of both.
objects:
  Stored_machine: {lathe: {name: lathe, watts: 2000, shelf: B2}}
  Machine+Stored: {drill: {name: drill, watts: 600, shelf: A1}}
