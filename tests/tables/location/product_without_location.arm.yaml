# L11: an assignment needs a location.
#! arm2mim error missing-in-mim: L11
objects:
  Product:
    pump: {id: P-1}
  Product_based_location_identification:
    frame: {location_identification: F41, referenced_product: pump}
