# Select steps are left out, types are restated, and `[i]` is left out.
objects:
  Person:
    ada: {name: Ada}
    bo: {name: Bo}
  Part: {saw: {name: saw}}
  Skips_selects: {skips: {about: ada}}
  Restates_types: {restates: {about: saw}}
  Lacks_index: {crew: {members: [ada, bo]}}
