# L7, L8: a place in a product, and one in a version.
objects:
  Product:
    pump: {id: P-1}
  Product_version:
    pump_a: {id: A, of_product: pump}
  Product_based_location_identification:
    in_product: {location_identification: F41, location_name: Frame 41, referenced_product: pump}
    in_version: {location_identification: F42, referenced_product: pump_a}
  Location:
    seat: {name: Seat, alternative_location_representations: [in_product, in_version]}
