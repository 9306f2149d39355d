# A named list type.
objects:
  Page:
    page: {codes: [b, a, b]}
