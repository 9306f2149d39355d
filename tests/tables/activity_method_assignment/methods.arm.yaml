# A method for a product, with one of its steps.
objects:
  Product:
    pump: {id: P-1}
  Activity_method:
    overhaul: {name: Overhaul, purpose: upkeep}
    drain: {name: Drain, purpose: safety}
  Activity_method_relationship:
    step: {name: step, description: First, relating_method: overhaul, related_method: drain}
  Applied_activity_method_assignment:
    for_pump: {assigned_activity_method: overhaul, items: [pump], role: applies to}
