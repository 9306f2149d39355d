# An empty set goes to an optional one that cannot be empty.
objects:
  Page:
    page: {tags: []}
