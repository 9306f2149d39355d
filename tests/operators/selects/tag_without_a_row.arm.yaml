# No row takes a remark, so this test lacks its mandatory outcome.
#! read-only
#! mim2arm warning incomplete-object: outcome
objects:
  Part: {nails: {name: nails}}
