# Corrections to ISO/TS 10303-1276. docs/mapping-format.md has the keys.
version: 1
errata:
- id: L1
  clause: 5.1.2.3, 5.2.1.2
  fault: >-
    Paths put a representation, an address and an organization into location_representation_item,
    which lists none of them; nor does the AP239 long form.
  fix: >-
    The built-in MIM extends the select. Output that relies on it gets a note, or a warning against
    a given schema that lacks it.
  extends_select:
    select: location_representation_item
    with: [representation, address, organization]
  changes:
  - {entity: Location, attribute: alternative_location_representations, alternative: '1'}
  - {entity: Location, attribute: alternative_location_representations, alternative: '2'}
  - {entity: Location, attribute: alternative_location_representations, alternative: '3'}

- id: L2
  clause: 5.1.6.1
  fault: >-
    geographical_area needs the name 'geographical representation' on an instance that must be
    named 'global location representation'.
  fix: Read either name, and write the latter.
  changes:
  - entity: Global_location_representation
    attribute: geographical_area
    refpath: |-
      representation.context_of_items -> representation_context
      representation_context.context_identifier
  - entity: Global_location_representation
    alternative: geographical
    add: true
    use: read
    aimelt: representation
    refpath: |-
      representation
      {representation.name = 'geographical representation'}
  - entity: Location
    attribute: alternative_location_representations
    assertion_to: Location_representation
    alternative: geographical
    add: true
    use: read
    aimelt: PATH
    refpath: |-
      location <- location_representation_assignment.represented_location
      location_representation_assignment => applied_location_representation_assignment
      applied_location_representation_assignment.items[i] -> representation
      {representation.name = 'geographical representation'}

- id: L3
  clause: 5.1.2.3, 5.1.4
  fault: "`property_definition_representation ->` names no attribute."
  fix: The attribute is used_representation.
  changes:
  - entity: Location
    attribute: alternative_location_representations
    alternative: '5'
    refpath: |-
      location => characterized_location_object <= characterized_object
      characterized_object = characterized_definition
      characterized_definition <- property_definition.definition
      property_definition = represented_definition
      represented_definition <- property_definition_representation.definition
      property_definition_representation.used_representation -> representation
      {representation.name = 'regional grid location representation'}

- id: L4
  clause: 5.1.2.3
  fault: Alternatives 2 and 3 lack the opening `location <-`.
  fix: Add it.
  changes:
  - entity: Location
    attribute: alternative_location_representations
    alternative: '2'
    refpath: |-
      location <- location_representation_assignment.represented_location
      location_representation_assignment => applied_location_representation_assignment
      {applied_location_representation_assignment.items[i] -> location_representation_item
       location_representation_item = organization}
  - entity: Location
    attribute: alternative_location_representations
    alternative: '3'
    refpath: |-
      location <- location_representation_assignment.represented_location
      location_representation_assignment => applied_location_representation_assignment
      applied_location_representation_assignment.items[i] -> location_representation_item
      location_representation_item = address

- id: L5
  clause: 5.1.7.1
  fault: The target organization stands inside the constraint, so the path ends on the assignment.
  fix: End on the organization.
  changes:
  - entity: Organization_based_location_representation
    attribute: organization_for_location
    refpath: |-
      applied_location_representation_assignment.items[i] -> location_representation_item
      location_representation_item = organization

- id: L12
  clause: 5.2.2.1, 5.1.7.2
  fault: This edition prints an unrelated entity, and Managed_resource in a title.
  fix: Follow the published schema.
  changes:
  - entity: Organization_based_location_representation
    attribute: location_identifications
    retarget: Organizational_location_identification

- id: L6
  clause: 5.1.7, 5.1.7.2
  fault: >-
    The entity has no constraint, and a LIST [0:?] is mapped IDENTICAL, which allows exactly one
    member. The standard's own example has two.
  fix: >-
    Constrain it to an organization item. One member: as printed. Other lengths: the representation
    is a head assignment whose role is named 'location identification list' and has a unique id.
    Each member is an assignment with that role and its position in description, and is no
    representation itself.
  changes:
  - entity: Organization_based_location_representation
    refpath: |-
      applied_location_representation_assignment
      {applied_location_representation_assignment.items[i] -> location_representation_item
       location_representation_item = organization}
    only_if: |-
      !{[location_representation_assignment.role -> location_representation_role
         location_representation_role.name = 'location identification list']
        [location_representation_assignment.description]}
  - entity: Organizational_location_identification
    refpath: applied_location_representation_assignment
    only_if: |-
      {applied_location_representation_assignment.items[i] -> location_representation_item
       location_representation_item = organization}
      !{{location_representation_assignment.role -> location_representation_role
         location_representation_role.name = 'location identification list'}
        !{location_representation_assignment.description}}
  - entity: Organization_based_location_representation
    attribute: location_identifications
    count: one
  - entity: Organization_based_location_representation
    attribute: location_identifications
    assertion_to: Organizational_location_identification
    alternative: list
    add: true
    count: not_one
    aimelt: PATH
    refpath: |-
      applied_location_representation_assignment <= location_representation_assignment
      {location_representation_assignment.role -> location_representation_role
       location_representation_role.name = 'location identification list'}
      location_representation_assignment.role -> location_representation_role
      location_representation_role <- location_representation_assignment.role
      location_representation_assignment => applied_location_representation_assignment
    position: location_representation_assignment.description

- id: L7
  clause: 5.1.8, 5.1.9
  fault: The MIM element is given as location_assignment; the paths use location_representation_assignment.
  fix: Follow the paths.
  changes:
  - {entity: Organizational_location_identification, attribute: identification_type, aimelt: location_representation_assignment.id}
  - {entity: Organizational_location_identification, attribute: location_value, aimelt: location_representation_assignment.name}
  - {entity: Product_based_location_identification, attribute: location_identification, aimelt: location_representation_assignment.id}
  - {entity: Product_based_location_identification, attribute: location_name, aimelt: location_representation_assignment.name}

- id: L8
  clause: 5.1.2.3
  fault: Only product is allowed, though 5.1.4 and 5.1.9.3 allow product_definition_formation.
  fix: Allow both.
  changes:
  - entity: Location
    attribute: alternative_location_representations
    alternative: '4'
    refpath: |-
      location <- location_representation_assignment.represented_location
      location_representation_assignment => applied_location_representation_assignment
      {applied_location_representation_assignment.items[i] -> location_representation_item =
       (product)
       (product_definition_formation)}

- id: L9
  clause: 5.1.1
  fault: Every address would be an Address_based_location_representation.
  fix: Only one that a location assignment lists.
  changes:
  - entity: Address_based_location_representation
    only_if: address <- applied_location_representation_assignment.items[i]
    accept_loss: true

- id: L10
  clause: 5.1.4
  fault: Alternative 5 starts at location, not at its MIM element.
  fix: Use the path of 5.1.11.
  changes:
  - entity: Location_representation
    alternative: '5'
    refpath: |-
      representation
      {representation.name = 'regional grid location representation'}

- id: L11
  clause: 5.1.7, 5.1.9
  fault: >-
    An assignment needs exactly one location, and a representation at least one item; the ARM asks
    for neither.
  fix: One assignment for each location that uses it. No location, or a grid with no coordinate, is an error.
  changes:
  - {entity: Organization_based_location_representation, accept_loss: true}
  - {entity: Organizational_location_identification, accept_loss: true}
  - {entity: Product_based_location_identification, accept_loss: true}
  - {entity: Regional_grid_location_representation, accept_loss: true}

fills:
- attribute: location_representation_assignment.represented_location
  with: error
  text: an assignment belongs to one location, so a Location must list this representation (erratum L11)
- attribute: representation.items
  with: error
  text: a representation needs at least one item, so a grid needs a Regional_coordinate (erratum L11)
# Only the role of a list is made by a path; the blank role of other assignments keeps ''.
- {attribute: location_representation_role.id, with: unique}
