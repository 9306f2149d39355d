# NA2: AP214's set of items.
#! schema AUTOMOTIVE_DESIGN
objects:
  Product:
    pump: {id: P-1}
  Name_assignment:
    trade: {name: Aquamax, role: '', items: pump}
