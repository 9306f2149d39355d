# Products share one filled-in context, and get no category.
objects:
  Product:
    pump: {id: P-1, name: Pump, description: For bilge water}
    valve: {id: P-2}
