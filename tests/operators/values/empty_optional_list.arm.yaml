# Where both levels allow it, an empty list is not an absent one.
objects:
  Page:
    page: {words: [], tags: []}
