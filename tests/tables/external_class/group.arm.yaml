# EC3: a plain group that classifies, with and without an id.
objects:
  Product:
    pump: {id: P-1}
  Class_as_group:
    wet: {id: G-1, name: Wet}
    heavy: {id: '', name: Heavy}
  Classification_assignment:
    is_wet: {assigned_class: wet, items: [pump]}
    is_heavy: {assigned_class: heavy, items: [pump]}
