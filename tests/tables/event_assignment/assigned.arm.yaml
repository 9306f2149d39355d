# A certificate that ends with an event.
objects:
  Certification:
    class: {name: C-1, kind: class}
  Event:
    docking: {id: E-1, name: Docking}
  Event_assignment:
    ends: {assigned_event: docking, items: [class], role: expiry}
