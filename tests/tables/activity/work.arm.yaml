# AC1: two activities in sequence; the second has no id, and its assignment no role.
objects:
  Product:
    pump: {id: P-1}
  Activity_method:
    overhaul: {name: Overhaul, description: By the manual, consequence: Out of use, purpose: upkeep}
  Activity:
    strip: {id: A-1, name: Strip, description: On the bench, chosen_method: overhaul}
    rebuild: {id: '', name: Rebuild, chosen_method: overhaul}
  Activity_relationship:
    then: {name: sequence, description: At once, relating_activity: strip, related_activity: rebuild}
  Activity_status:
    done: {assigned_activity: strip, status: completed}
  Applied_activity_assignment:
    input: {assigned_activity: strip, items: [pump], role: input}
    plain: {assigned_activity: rebuild, items: [pump], role: ''}
