# The first of two values, with a warning.
#! read-only
#! mim2arm warning ambiguous-value: maker
objects:
  Part:
    saw: {name: saw, maker: Zeta, warnings: []}
