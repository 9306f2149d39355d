# ISO/TS 10303-1276, Location: clause 5.1 as printed, faults included.
# The corrections are in errata.yaml.
ae:
- entity: Address_based_location_representation  # 5.1.1
  aimelt: address
  source: ISO 10303-41
  aa:
  - attribute: postal_address  # 5.1.1.1
    assertion_to: Address
    aimelt: IDENTICAL MAPPING

- entity: Location  # 5.1.2
  aimelt: location
  source: ISO 10303-41
  aa:
  - attribute: name  # 5.1.2.1
    aimelt: location.name
    refpath: |-
      location
      location.name
  - attribute: description  # 5.1.2.2
    aimelt: location.description
    refpath: |-
      location
      location.description
  - attribute: alternative_location_representations  # 5.1.2.3
    assertion_to: Location_representation
    alt_map:
    - id: '1'  # on the globe
      aimelt: PATH
      refpath: |-
        location
        location <-
        location_representation_assignment.represented_location
        location_representation_assignment =>
        applied_location_representation_assignment
        applied_location_representation_assignment.items[i] ->
        representation
        {representation.name = 'global location representation'}
    - id: '2'  # in an organization
      aimelt: PATH
      refpath: |-
        location_representation_assignment.represented_location
        location_representation_assignment =>
        applied_location_representation_assignment
        {applied_location_representation_assignment
        applied_location_representation_assignment.items[i] ->
        location_representation_item =
        organization}
    - id: '3'  # by address
      aimelt: PATH
      refpath: |-
        location_representation_assignment.represented_location
        location_representation_assignment =>
        applied_location_representation_assignment
        applied_location_representation_assignment.items[i] ->
        location_representation_item =
        address
    - id: '4'  # in a product
      aimelt: PATH
      refpath: |-
        location <-
        location_representation_assignment.represented_location
        location_representation_assignment =>
        applied_location_representation_assignment
        {applied_location_representation_assignment
        applied_location_representation_assignment.items[i] ->
        location_representation_item =
        product}
    - id: '5'  # on a regional grid
      aimelt: PATH
      refpath: |-
        location =>
        characterized_location_object <=
        characterized_object =
        characterized_definition <-
        property_definition.definition
        property_definition =
        represented_definition <-
        property_definition_representation.definition
        property_definition_representation ->
        representation
        {representation.name = 'regional grid location representation'}

- entity: Location_relationship  # 5.1.3
  aimelt: location_relationship
  source: ISO 10303-41
  aa:
  - attribute: name  # 5.1.3.1
    aimelt: location_relationship.name
    source: ISO 10303-41
    refpath: |-
      location_relationship
      location_relationship.name
  - attribute: description  # 5.1.3.2
    aimelt: location_relationship.description
    source: ISO 10303-41
    refpath: |-
      location_relationship
      location_relationship.description
  - attribute: related  # 5.1.3.3
    assertion_to: Location
    aimelt: PATH
    refpath: |-
      location_relationship
      location_relationship.related_location ->
      location
  - attribute: relating  # 5.1.3.4
    assertion_to: Location
    aimelt: PATH
    refpath: |-
      location_relationship
      location_relationship.relating_location ->
      location

- entity: Location_representation  # 5.1.4
  alt_map:
  - id: '1'  # on the globe
    aimelt: representation
    refpath: |-
      representation
      {representation.name = 'global location representation'}
  - id: '2'  # in an organization
    aimelt: applied_location_representation_assignment
    refpath: |-
      applied_location_representation_assignment
      {applied_location_representation_assignment
      applied_location_representation_assignment.items[i] ->
      location_representation_item =
      organization}
  - id: '3'  # by address
    aimelt: address
  - id: '4'  # in a product
    aimelt: applied_location_representation_assignment
    refpath: |-
      applied_location_representation_assignment
      {applied_location_representation_assignment
      applied_location_representation_assignment.items[i] ->
      location_representation_item =
      (product)
      (product_definition_formation)}
  - id: '5'  # on a regional grid
    aimelt: representation
    refpath: |-
      location =>
      characterized_location_object <=
      characterized_object =
      characterized_definition <-
      property_definition.definition
      property_definition =
      represented_definition <-
      property_definition_representation.definition
      property_definition_representation ->
      representation
      {representation.name = 'regional grid location representation'}

- entity: Classification_assignment  # 5.1.5
  original_module: classification_assignment
  aa:
  - attribute: items  # 5.1.5.1
    assertion_to: Location_relationship
    aimelt: PATH
    refpath: |-
      applied_classification_assignment.items[i] -> classification_item
      classification_item *>
      location_classification_item =
      location_relationship
  - attribute: items  # 5.1.5.2
    assertion_to: Location
    aimelt: PATH
    refpath: |-
      applied_classification_assignment.items[i] -> classification_item
      classification_item *>
      location_classification_item =
      location

- entity: Global_location_representation  # 5.1.6
  aimelt: representation
  source: ISO 10303-43
  refpath: |-
    representation
    {representation.name = 'global location representation'}
  aa:
  - attribute: geographical_area  # 5.1.6.1
    aimelt: representation_context.context_identifier
    source: ISO 10303-43
    refpath: |-
      representation
      {representation.name = 'geographical representation'}
      representation.context_of_items ->
      representation_context
      representation_context.context_identifier
  - attribute: altitude  # 5.1.6.2
    assertion_to: Value_with_unit
    aimelt: PATH
    refpath: |-
      representation
      representation.items[i] ->
      representation_item
      {representation_item.name = 'altitude'}
      representation_item =>
      measure_representation_item <=
      measure_with_unit
      {measure_with_unit =>
      length_measure_with_unit}
  - attribute: latitude  # 5.1.6.3
    assertion_to: Value_with_unit
    aimelt: PATH
    refpath: |-
      representation
      representation.items[i] ->
      representation_item
      {representation_item.name = 'latitude'}
      representation_item =>
      measure_representation_item <=
      measure_with_unit
      {measure_with_unit =>
      plane_angle_measure_with_unit}
  - attribute: longitude  # 5.1.6.4
    assertion_to: Value_with_unit
    aimelt: PATH
    refpath: |-
      representation
      representation.items[i] ->
      representation_item
      {representation_item.name = 'longitude'}
      representation_item =>
      measure_representation_item <=
      measure_with_unit
      {measure_with_unit =>
      plane_angle_measure_with_unit}

- entity: Organization_based_location_representation  # 5.1.7
  aimelt: applied_location_representation_assignment
  source: ISO/TS 10303-1276
  aa:
  - attribute: organization_for_location  # 5.1.7.1
    assertion_to: Organization
    aimelt: PATH
    refpath: |-
      applied_location_representation_assignment
      {applied_location_representation_assignment
      applied_location_representation_assignment.items[i] ->
      location_representation_item =
      organization}
  - attribute: location_identifications  # 5.1.7.2
    assertion_to: Managed_resource
    aimelt: IDENTICAL MAPPING

- entity: Organizational_location_identification  # 5.1.8
  aimelt: applied_location_representation_assignment
  source: ISO/TS 10303-1276
  refpath: |-
    applied_location_representation_assignment
    {applied_location_representation_assignment
    applied_location_representation_assignment.items[i] ->
    location_representation_item =
    organization}
  aa:
  - attribute: identification_type  # 5.1.8.1
    aimelt: location_assignment.id
    refpath: |-
      applied_location_representation_assignment <=
      location_representation_assignment
      location_representation_assignment.id
  - attribute: location_value  # 5.1.8.2
    aimelt: location_assignment.name
    refpath: |-
      applied_location_representation_assignment <=
      location_representation_assignment
      location_representation_assignment.name

- entity: Product_based_location_identification  # 5.1.9; the path's last line is taken from 5.1.4
  aimelt: applied_location_representation_assignment
  source: ISO/TS 10303-1276
  refpath: |-
    applied_location_representation_assignment
    {applied_location_representation_assignment
    applied_location_representation_assignment.items[i] ->
    location_representation_item =
    (product)
    (product_definition_formation)}
  aa:
  - attribute: referenced_product  # 5.1.9.1
    assertion_to: product_based_location_representation
    aimelt: PATH
    refpath: |-
      applied_location_representation_assignment
      applied_location_representation_assignment.items[i] ->
      location_representation_item
  - attribute: referenced_product  # 5.1.9.2
    assertion_to: Product
    aimelt: PATH
    refpath: |-
      applied_location_representation_assignment
      applied_location_representation_assignment.items[i] ->
      location_representation_item =
      product
  - attribute: referenced_product  # 5.1.9.3
    assertion_to: Product_version
    aimelt: PATH
    refpath: |-
      applied_location_representation_assignment
      applied_location_representation_assignment.items[i] ->
      location_representation_item =
      product_definition_formation
  - attribute: location_identification  # 5.1.9.4
    aimelt: location_assignment.id
    refpath: |-
      applied_location_representation_assignment <=
      location_representation_assignment
      location_representation_assignment.id
  - attribute: location_name  # 5.1.9.5
    aimelt: location_assignment.name
    refpath: |-
      applied_location_representation_assignment <=
      location_representation_assignment
      location_representation_assignment.name

- entity: Regional_coordinate  # 5.1.10
  aimelt: measure_representation_item
  source: ISO 10303-45
  aa:
  - attribute: name  # 5.1.10.1
    aimelt: representation_item.name
    refpath: |-
      measure_representation_item <=
      representation_item
      representation_item.name
  - attribute: coordinate_value  # 5.1.10.2
    assertion_to: Value_with_unit
    aimelt: PATH
    refpath: |-
      measure_representation_item
      measure_representation_item <=
      measure_with_unit
  - attribute: grid_system  # 5.1.10.3
    assertion_to: Regional_grid_location_representation
    aimelt: PATH
    refpath: |-
      measure_representation_item <=
      representation_item <-
      representation.items[i]
      representation
      {representation.name = 'regional grid location representation'}

- entity: Regional_grid_location_representation  # 5.1.11
  aimelt: representation
  source: ISO 10303-43
  refpath: |-
    representation
    {representation.name = 'regional grid location representation'}
  aa:
  - attribute: name  # 5.1.11.1
    aimelt: representation.id
    refpath: |-
      representation
      {representation.name = 'regional grid location representation'}
      representation.id
  - attribute: description  # 5.1.11.2; the MIM element is taken from the path
    aimelt: representation.description
    refpath: |-
      representation
      {representation.name = 'regional grid location representation'}
      representation.description
