# Two versions with one id, and a context that nothing uses, are written.
#! arm2mim warning unique-rule: UR1
#! arm2mim warning inverse-rule: representations_in_context
objects:
  Product:
    pump: {id: P-1}
  Product_version:
    pump_a: {id: A, of_product: pump}
    again: {id: A, of_product: pump}
  Representation_context:
    unused: {id: C-1, kind: notes}
