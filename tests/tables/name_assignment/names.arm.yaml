# NA1: a name with a role, and one without.
objects:
  Product:
    pump: {id: P-1}
  Name_assignment:
    trade: {name: Aquamax, role: trade name, items: pump}
    plain: {name: Bilge pump, role: '', items: pump}
