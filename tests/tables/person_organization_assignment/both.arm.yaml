# The kind of party picks the assignment and the role.
objects:
  Product:
    pump: {id: P-1}
  Product_version:
    pump_a: {id: A, of_product: pump}
  Organization:
    yard: {name: Yard}
  Person:
    berg: {last_name: Berg}
  Person_in_organization:
    engineer: {concerned_person: berg, containing_organization: yard, role: engineer}
  Organization_or_person_in_organization_assignment:
    owner: {assigned_entity: yard, role: owner, items: [pump, pump_a]}
    creator: {assigned_entity: engineer, role: creator, items: [pump_a]}
