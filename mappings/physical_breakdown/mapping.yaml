# ISO/TS 10303-1215, Physical breakdown. Most attributes have the rows of Product breakdown.
ae:
- entity: Physical_breakdown
  aimelt: product
  refpath: |-
    product
    {product <- product_related_product_category.products[i]
     product_category.name = 'physical breakdown'}

- entity: Physical_element
  aimelt: product
  refpath: |-
    product
    {product <- product_related_product_category.products[i]
     product_category.name = 'conceptual product'}

- entity: Physical_element_definition
  aimelt: product_definition
  refpath: |-
    product_definition
    {product_definition.frame_of_reference -> product_definition_context
     application_context_element.name = 'conceptual definition'}

- {entity: Physical_breakdown_version, aimelt: '[product_definition_formation] [product_definition]'}
- {entity: Physical_breakdown_context, aimelt: physical_breakdown_context}
- {entity: Physical_element_version, aimelt: product_definition_formation}

- entity: Physical_element_usage
  aimelt: product_definition_usage
  aa:
  - attribute: parent_element
    assertion_to: Physical_element_definition
    aimelt: PATH
    refpath: product_definition_relationship.relating_product_definition -> product_definition
  - attribute: child_element
    assertion_to: Physical_element_definition
    aimelt: PATH
    refpath: product_definition_relationship.related_product_definition -> product_definition
