# ISO/TS 10303-1041, Product view definition relationship.
# From public transcriptions of the table, not from the printed standard.
ae:
- entity: View_definition_relationship
  aimelt: product_definition_relationship
  source: ISO 10303-41
  aa:
  - {attribute: id, aimelt: product_definition_relationship.id}
  - {attribute: relation_type, aimelt: product_definition_relationship.name}
  - {attribute: description, aimelt: product_definition_relationship.description}
  - attribute: relating_view
    assertion_to: Product_view_definition
    aimelt: PATH
    refpath: |-
      product_definition_relationship.relating_product_definition -> product_definition
  - attribute: related_view
    assertion_to: Product_view_definition
    aimelt: PATH
    refpath: |-
      product_definition_relationship.related_product_definition -> product_definition

- entity: View_definition_usage
  aimelt: product_definition_usage
  source: ISO 10303-44
  refpath: |-
    product_definition_usage <= product_definition_relationship
