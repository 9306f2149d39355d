# ISO/TS 10303-1216, Functional breakdown. Most attributes have the rows of Product breakdown.
ae:
- entity: Functional_breakdown
  aimelt: product
  refpath: |-
    product
    {product <- product_related_product_category.products[i]
     product_category.name = 'functional breakdown'}

- entity: Functional_element
  aimelt: product
  refpath: |-
    product
    {product <- product_related_product_category.products[i]
     product_category.name = 'functionality'}

- entity: Functional_element_definition
  aimelt: product_definition
  refpath: |-
    product_definition
    {product_definition.frame_of_reference -> product_definition_context
     application_context_element.name = 'functional definition'}

- {entity: Functional_breakdown_version, aimelt: '[product_definition_formation] [product_definition]'}
- {entity: Functional_breakdown_context, aimelt: functional_breakdown_context}
- {entity: Functional_element_version, aimelt: product_definition_formation}

- entity: Functional_element_usage
  aimelt: product_definition_usage
  aa:
  - attribute: parent_element
    assertion_to: Functional_element_definition
    aimelt: PATH
    refpath: product_definition_relationship.relating_product_definition -> product_definition
  - attribute: child_element
    assertion_to: Functional_element_definition
    aimelt: PATH
    refpath: product_definition_relationship.related_product_definition -> product_definition
