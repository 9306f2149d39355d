# base: 04ef9774d3ccd77b
version: 1
level: arm
objects:
  Conversion_based_unit+Plane_angle_unit:
    conversion_based_unit_44:
      conversion_factor: value_with_unit_43
      name: degree
      si_unit: false
  Global_location_representation:
    global_location_representation_55:
      geographical_area: Trøndelag
      latitude: value_with_unit_52
      longitude: value_with_unit_53
  In_zone:
    in_zone_30:
      id: IZ-1
      name: Pump position
      located_item: product_view_definition_23
      zone: zone_element_definition_16
  Length_unit:
    length_unit_41:
      name: kilometre
      si_unit: true
  Location:
    location_50:
      name: Berth 7
      alternative_location_representations:
        - global_location_representation_55
        - organization_based_location_representation_61
        - regional_grid_location_representation_72
    location_80:
      name: Pump seat
      description: Frame 41
      alternative_location_representations: [product_based_location_identification_81]
  Location_relationship:
    location_relationship_82:
      name: moored at
      relating: location_50
      related: location_80
  Organization:
    organization_60:
      name: Harbour authority
  Organization_based_location_representation:
    organization_based_location_representation_61:
      location_identifications: [organizational_location_identification_61]
      organization_for_location: organization_60
  Organizational_location_identification:
    organizational_location_identification_61:
      identification_type: berth
      location_value: "7"
  Plane_angle_unit:
    plane_angle_unit_40:
      name: radian
      si_unit: true
  Product:
    product_20:
      id: BP-9
      name: Bilge pump
  Product_based_location_identification:
    product_based_location_identification_81:
      location_identification: F41
      referenced_product: zone_element_11
  Product_category:
    product_category_21:
      name: part
  Product_category_assignment:
    product_category_assignment_21:
      category: product_category_21
      products: [product_20]
  Product_version:
    product_version_22:
      id: A
      of_product: product_20
  Product_view_definition:
    product_view_definition_23:
      id: BP
      initial_context: view_definition_context_5
      additional_contexts: []
      defined_version: product_version_22
  Regional_coordinate:
    regional_coordinate_70:
      name: easting
      coordinate_value: value_with_unit_70
      grid_system: regional_grid_location_representation_72
  Regional_grid_location_representation:
    regional_grid_location_representation_72:
      name: UTM 32V
  Value_with_unit:
    value_with_unit_43:
      unit: plane_angle_unit_40
      value_component: {plane_angle_measure: 0.0174532925}
    value_with_unit_52:
      unit: conversion_based_unit_44
      value_component: {plane_angle_measure: 63.44}
    value_with_unit_53:
      unit: conversion_based_unit_44
      value_component: {plane_angle_measure: 10.4}
    value_with_unit_70:
      unit: length_unit_41
      value_component: {length_measure: 569.9}
  View_definition_context:
    view_definition_context_4:
      application_domain: damage control
      life_cycle_stage: operation
    view_definition_context_5:
      application_domain: damage control
      life_cycle_stage: design
  Zone_element:
    zone_element_10:
      id: Z-20
      name: Engine room
    zone_element_11:
      id: Z-21
      name: Pump bay
      description: Port side
  Zone_element_definition:
    zone_element_definition_15:
      id: ER
      initial_context: view_definition_context_4
      additional_contexts: []
      defined_version: zone_element_version_13
    zone_element_definition_16:
      id: PB
      initial_context: view_definition_context_4
      additional_contexts: []
      defined_version: zone_element_version_14
  Zone_element_usage:
    zone_element_usage_17:
      id: U-1
      parent_element: zone_element_definition_15
      child_element: zone_element_definition_16
      name: decomposition
  Zone_element_version:
    zone_element_version_13:
      id: "1"
      of_product: zone_element_10
    zone_element_version_14:
      id: "2"
      of_product: zone_element_11
