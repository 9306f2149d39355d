# A relationship for each value, entered from either end.
objects:
  Part:
    saw: {name: saw, warnings: [], spares: [blade, handle], container: case}
    blade: {name: blade, warnings: [], container: case}
    handle: {name: handle, warnings: []}
    case: {name: case, warnings: []}
