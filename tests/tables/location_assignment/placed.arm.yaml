# With and without a role.
objects:
  Product:
    pump: {id: P-1}
  Organization:
    yard: {name: Yard}
  Location:
    quay: {name: Quay 3}
  Location_assignment:
    stored: {description: Until May, role: storage, entity_for_location: pump, location_for_assignment: quay}
    seat: {entity_for_location: yard, location_for_assignment: quay}
