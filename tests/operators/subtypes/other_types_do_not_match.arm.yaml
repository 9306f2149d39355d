# An item that is no tool is passed over.
#! read-only
objects:
  Thing:
    hammer: {name: hammer}
  Kit:
    kit: {name: kit, drivers: [hammer]}
