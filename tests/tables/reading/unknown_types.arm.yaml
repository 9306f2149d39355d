# An unknown record is counted, and the known parts of a complex one are read.
#! read-only
#! mim2arm note unmapped-instances: tide_table
objects:
  Organization:
    yard: {name: Yard}
