objects:
  Product:
    pump: {id: P-1}
