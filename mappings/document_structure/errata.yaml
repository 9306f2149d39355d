# Corrections to ISO/TS 10303-1124. docs/mapping-format.md has the keys.
version: 1
errata:
- id: DS1
  clause: '5.1'
  fault: A Document_definition_relationship is also a View_definition_relationship, by its mapping.
  fix: Between two views of documents, a relationship of no subtype is the former.
  changes:
  - entity: Document_definition_relationship
    refpath: '|product_definition_relationship|'
    only_if: |-
      product_definition_relationship.relating_product_definition -> product_definition
      product_definition.formation -> product_definition_formation.of_product -> product <-
      product_related_product_category.products[i] product_category.name = 'document'
