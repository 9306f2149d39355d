# AR1: only an action_happening ties what was done to its plan.
objects:
  Activity_method:
    overhaul: {name: Overhaul, purpose: upkeep}
  Activity:
    planned: {id: A-1, name: Planned, chosen_method: overhaul}
  Activity_actual:
    done: {id: A-2, name: Done, chosen_method: overhaul}
  Activity_happening:
    as_planned: {name: fulfils, actual: done, predicted: planned}
  Activity_relationship:
    other: {name: delays, relating_activity: done, related_activity: planned}
