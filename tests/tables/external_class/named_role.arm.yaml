# EC4: the role's name counts only where it has no description.
#! read-only
objects:
  Product:
    pump: {id: P-1}
  Class:
    wet: {id: G-1, name: Wet}
  Classification_assignment:
    named: {assigned_class: wet, items: [pump], role: duty}
    described: {assigned_class: wet, items: [pump], role: main use}
