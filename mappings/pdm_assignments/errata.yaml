# What an edit may add, and must, in the files of AP203, AP214 and AP242. docs/mapping-format.md has the keys.
# A test on the corpus holds the lists to the long forms.
version: 1
known:
# All of them.
- schemas: [CONFIG_CONTROL_DESIGN, AUTOMOTIVE_DESIGN, AP203_, CONFIGURATION_CONTROL_3D, AP242_]
  entities:
  - address
  - application_context
  - approval
  - approval_date_time
  - approval_person_organization
  - approval_relationship
  - approval_role
  - approval_status
  - assembly_component_usage
  - axis2_placement_2d
  - axis2_placement_3d
  - calendar_date
  - cartesian_point
  - cartesian_transformation_operator_3d
  - certification
  - certification_type
  - configuration_design
  - configuration_effectivity
  - configuration_item
  - context_dependent_shape_representation
  - context_dependent_unit
  - contract
  - contract_type
  - conversion_based_unit
  - coordinated_universal_time_offset
  - date_and_time
  - date_time_role
  - dated_effectivity
  - dimensional_exponents
  - direction
  - document
  - document_relationship
  - document_type
  - geometric_representation_context
  - global_uncertainty_assigned_context
  - global_unit_assigned_context
  - item_defined_transformation
  - length_measure_with_unit
  - length_unit
  - local_time
  - lot_effectivity
  - mapped_item
  - mass_measure_with_unit
  - mass_unit
  - measure_with_unit
  - named_unit
  - next_assembly_usage_occurrence
  - organization
  - organization_relationship
  - organizational_address
  - person
  - person_and_organization
  - person_and_organization_role
  - plane_angle_measure_with_unit
  - plane_angle_unit
  - product
  - product_category
  - product_category_relationship
  - product_concept
  - product_concept_context
  - product_context
  - product_definition
  - product_definition_context
  - product_definition_formation
  - product_definition_relationship
  - product_definition_shape
  - product_definition_usage
  - product_definition_with_associated_documents
  - product_related_product_category
  - promissory_usage_occurrence
  - property_definition
  - property_definition_representation
  - quantified_assembly_component_usage
  - representation
  - representation_context
  - representation_map
  - representation_relationship
  - representation_relationship_with_transformation
  - security_classification
  - security_classification_level
  - serial_numbered_effectivity
  - shape_aspect
  - shape_aspect_relationship
  - shape_definition_representation
  - shape_representation
  - shape_representation_relationship
  - si_unit
  - solid_angle_measure_with_unit
  - solid_angle_unit
  - specified_higher_usage_occurrence
  - uncertainty_measure_with_unit
# All but the first edition of AP203.
- schemas: [AUTOMOTIVE_DESIGN, AP203_, CONFIGURATION_CONTROL_3D, AP242_]
  entities:
  - amount_of_substance_unit
  - applied_approval_assignment
  - applied_certification_assignment
  - applied_classification_assignment
  - applied_contract_assignment
  - applied_date_and_time_assignment
  - applied_date_assignment
  - applied_document_reference
  - applied_document_usage_constraint_assignment
  - applied_effectivity_assignment
  - applied_external_identification_assignment
  - applied_identification_assignment
  - applied_organization_assignment
  - applied_person_and_organization_assignment
  - applied_security_classification_assignment
  - cartesian_transformation_operator_2d
  - characterized_object
  - class
  - classification_role
  - date_role
  - derived_unit
  - derived_unit_element
  - description_attribute
  - descriptive_representation_item
  - document_file
  - document_product_equivalence
  - document_representation_type
  - document_usage_constraint
  - document_usage_role
  - effectivity
  - effectivity_relationship
  - electric_current_unit
  - event_occurrence
  - external_source
  - general_property
  - general_property_association
  - general_property_relationship
  - group
  - id_attribute
  - identification_role
  - luminous_intensity_unit
  - make_from_usage_option
  - measure_representation_item
  - name_attribute
  - object_role
  - organization_role
  - person_and_organization_address
  - product_definition_context_association
  - product_definition_context_role
  - product_definition_formation_relationship
  - ratio_measure_with_unit
  - ratio_unit
  - role_association
  - thermodynamic_temperature_unit
  - time_interval
  - time_interval_based_effectivity
  - time_interval_with_bounds
  - time_measure_with_unit
  - time_unit
  - value_representation_item
# AP214 and AP242.
- schemas: [AUTOMOTIVE_DESIGN, AP242_]
  entities:
  - data_environment
  - externally_defined_class
  - material_designation
  - material_designation_characterization
  - material_property
  - material_property_representation
  - property_definition_relationship
# AP214.
- schemas: [AUTOMOTIVE_DESIGN]
  entities:
  - applied_name_assignment_edition_1
# AP242.
- schemas: [AP242_]
  entities:
  - applied_name_assignment
  - boolean_representation_item
  - configuration_item_relationship
  - contract_relationship
  - external_class_library
  - integer_representation_item
  - real_representation_item
# The first edition of AP203.
- schemas: [CONFIG_CONTROL_DESIGN]
  entities:
  - cc_design_approval
  - cc_design_certification
  - cc_design_contract
  - cc_design_date_and_time_assignment
  - cc_design_person_and_organization_assignment
  - cc_design_security_classification
  - cc_design_specification_reference
  - design_context
  - mechanical_context
  - product_definition_formation_with_specified_source

# The first edition of AP203 demands these, and an id of its own for each person.
fills:
- {attribute: person.id, with: unique, schemas: [CONFIG_CONTROL_DESIGN]}
- {attribute: approval_relationship.description, with: value, text: "''", schemas: [CONFIG_CONTROL_DESIGN]}
- {attribute: document.description, with: value, text: "''", schemas: [CONFIG_CONTROL_DESIGN]}
- {attribute: document_relationship.description, with: value, text: "''", schemas: [CONFIG_CONTROL_DESIGN]}
- {attribute: organization.description, with: value, text: "''", schemas: [CONFIG_CONTROL_DESIGN]}
- {attribute: organization_relationship.description, with: value, text: "''", schemas: [CONFIG_CONTROL_DESIGN]}
- {attribute: organizational_address.description, with: value, text: "''", schemas: [CONFIG_CONTROL_DESIGN]}

# What the protocols demand of parts and approvals, and stepmap does not make up.
expected:
- schemas: [CONFIG_CONTROL_DESIGN]
  entity: approval
  text: AP203 wants one date on each Approval
  refpath: |-
    approval <- approval_date_time.dated_approval
- schemas: [CONFIG_CONTROL_DESIGN]
  entity: approval
  text: AP203 wants an Approving_person_organization for each Approval
  or_more: true
  refpath: |-
    approval <- approval_person_organization.authorized_approval
- schemas: [CONFIG_CONTROL_DESIGN]
  entity: approval_status
  text: AP203's statuses are 'approved', 'not_yet_approved', 'disapproved' and 'withdrawn'
  refpath: |-
    approval_status
    {(approval_status.name = 'approved') (approval_status.name = 'not_yet_approved')
     (approval_status.name = 'disapproved') (approval_status.name = 'withdrawn')}
- schemas: [CONFIG_CONTROL_DESIGN]
  entity: product
  text: AP203 wants one owner assigned to each part
  refpath: |-
    product <- cc_design_person_and_organization_assignment.items[i]
- schemas: [CONFIG_CONTROL_DESIGN]
  entity: product_definition_formation
  text: AP203 wants each version in one Approval_assignment
  refpath: |-
    product_definition_formation <- cc_design_approval.items[i]
- schemas: [CONFIG_CONTROL_DESIGN]
  entity: product_definition_formation
  text: AP203 wants each version in one Security_classification_assignment
  refpath: |-
    product_definition_formation <- cc_design_security_classification.items[i]
- schemas: [CONFIG_CONTROL_DESIGN]
  entity: product_definition_formation
  text: AP203 wants one 'creator' assigned to each version
  refpath: |-
    product_definition_formation <- cc_design_person_and_organization_assignment.items[i]
    cc_design_person_and_organization_assignment <= person_and_organization_assignment
    {person_and_organization_assignment.role ->
     (person_and_organization_role.name = 'creator')}
- schemas: [CONFIG_CONTROL_DESIGN]
  entity: product_definition_formation
  text: AP203 wants a 'design_supplier' or a 'part_supplier' assigned to each version
  or_more: true
  refpath: |-
    product_definition_formation <- cc_design_person_and_organization_assignment.items[i]
    cc_design_person_and_organization_assignment <= person_and_organization_assignment
    {person_and_organization_assignment.role ->
     (person_and_organization_role.name = 'design_supplier') (person_and_organization_role.name = 'part_supplier')}
- schemas: [CONFIG_CONTROL_DESIGN]
  entity: product_definition
  text: AP203 wants each view in one Approval_assignment
  refpath: |-
    product_definition <- cc_design_approval.items[i]
- schemas: [CONFIG_CONTROL_DESIGN]
  entity: product_definition
  text: AP203 wants one date assigned to each view
  refpath: |-
    product_definition <- cc_design_date_and_time_assignment.items[i]
- schemas: [CONFIG_CONTROL_DESIGN]
  entity: product_definition
  text: AP203 wants one person assigned to each view
  refpath: |-
    product_definition <- cc_design_person_and_organization_assignment.items[i]
- schemas: [CONFIG_CONTROL_DESIGN]
  entity: assembly_component_usage
  text: AP203 wants each occurrence in one Security_classification_assignment
  refpath: |-
    assembly_component_usage <- cc_design_security_classification.items[i]
- schemas: [AUTOMOTIVE_DESIGN]
  entity: approval_person_organization
  text: AP214 wants an approval_date on each Approving_person_organization
  or_more: true
  refpath: |-
    approval_person_organization <-
    (applied_date_assignment.items[i]) (applied_date_and_time_assignment.items[i])
