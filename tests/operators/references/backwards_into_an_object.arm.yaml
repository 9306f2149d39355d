# The path ends on an object that lists this one.
objects:
  Part:
    saw: {name: saw, warnings: [], tours: [morning, evening]}
    file: {name: file, warnings: [], tours: [morning]}
  Tour:
    morning: {name: morning}
    evening: {name: evening}
    night: {name: night}
