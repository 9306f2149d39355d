# E2: no name.
#! read-only
objects:
  Serial_effectivity:
    late: {id: S, name: '', start_id: '051'}
