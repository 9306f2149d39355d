# L11: one assignment for each location that uses the representation.
objects:
  Product:
    pump: {id: P-1}
  Product_based_location_identification:
    frame: {location_identification: F41, referenced_product: pump}
  Location:
    seat: {name: Seat, alternative_location_representations: [frame]}
    drain: {name: Drain, alternative_location_representations: [frame]}
