#! read-only
objects:
  Night_roster:
    march: {}
  Night_shift:
    owls: {name: Owls}
