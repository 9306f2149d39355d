# Text is read as an item in any letter case, and with spaces for underscores.
#! read-only
objects:
  Job:
    job: {priority: very_high, powered: false, checked: false}
