# PO1: AP203's assignment.
#! schema CONFIG_CONTROL_DESIGN
objects:
  Product:
    pump: {id: P-1, description: ''}
  Organization:
    yard: {name: Yard}
  Person:
    berg: {last_name: Berg}
  Person_in_organization:
    engineer: {concerned_person: berg, containing_organization: yard, role: engineer}
  Organization_or_person_in_organization_assignment:
    owner: {assigned_entity: engineer, role: design_owner, items: [pump]}
