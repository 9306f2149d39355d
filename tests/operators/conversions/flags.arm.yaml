# A truth value is whether its path matches. An enumeration item is written as text.
objects:
  Job:
    neither: {priority: low, powered: false, checked: false}
    both: {priority: very_high, powered: true, checked: true}
