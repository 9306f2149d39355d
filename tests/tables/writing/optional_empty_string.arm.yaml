# An optional '' in a mandatory MIM attribute does not come back.
#! arm2mim warning value-changed: name
objects:
  Product:
    pump: {id: P-1, name: ''}
