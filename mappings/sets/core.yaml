about: products, breakdowns, zones, locations, people and units; the default
modules:
- class
- classification_assignment
- foundation_representation
- location
- person_organization
- product_breakdown
- product_categorization
- product_identification
- product_version
- product_view_definition
- product_view_definition_relationship
- value_with_unit
- zonal_breakdown
# The other schemas of its MIM. Of each it sees only what stands above the line `-- Beyond core.`
schemas:
- application_context_schema
- basic_attribute_schema
- classification_schema
- date_time_schema
- document_schema
- electronic_subtypes
- geometry_schema
- group_mim
- group_schema
- location_schema
- management_resources_schema
- measure_schema
- mechanical_subtypes
- person_organization_schema
- product_definition_schema
- product_property_definition_schema
- product_property_representation_schema
- product_structure_schema
- qualified_measure_schema
- representation_schema
- support_resource_schema
# Other sets map only the few of these that something needs, so the note that names a set for a
# file does not count them.
uncounted:
- axis2_placement_2d
- axis2_placement_3d
- cartesian_point
- definitional_representation
- direction
- geometric_representation_context
- parametric_representation_context
