#! read-only
#! mim2arm warning missing-value: Excerpt.portion
objects:
  Excerpt:
    torque: {portion: '', kind: table}
  Site:
    works: {}
