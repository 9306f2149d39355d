# '' is absent only where the MIM attribute is mandatory and the ARM's is optional.
objects:
  Product:
    pump: {id: '', description: ''}
