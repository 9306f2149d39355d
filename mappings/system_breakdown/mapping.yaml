# ISO/TS 10303-1214, System breakdown. The attributes have the rows of Product breakdown.
ae:
- entity: System_breakdown
  aimelt: product
  refpath: |-
    product
    {product <- product_related_product_category.products[i]
     product_category.name = 'system breakdown'}

- entity: System_element
  aimelt: product
  refpath: |-
    product
    {product <- product_related_product_category.products[i]
     product_category.name = 'system element'}

- entity: System_element_definition
  aimelt: product_definition
  refpath: |-
    product_definition
    {product_definition.frame_of_reference -> product_definition_context
     application_context_element.name = 'system definition'}

- {entity: System_breakdown_version, aimelt: '[product_definition_formation] [product_definition]'}
- {entity: System_breakdown_context, aimelt: system_breakdown_context}
- {entity: System_element_version, aimelt: product_definition_formation}
- {entity: System_element_usage, aimelt: system_element_usage}
