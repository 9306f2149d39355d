# Where ISO/TS 10303-1123 does not fit real files. docs/mapping-format.md has the keys.
version: 1
errata:
- id: DD1
  clause: '5.1'
  fault: >-
    Every Document_definition is digital or physical by its context's name, though the entity is not
    abstract, and AP210 files use a third name.
  fix: Any view of a Document_version is a Document_definition.
  changes:
  - {entity: Document_definition, refpath: product_definition}

- id: DD2
  clause: '5.1'
  fault: Document_location_identification has the same mapping as its supertype.
  fix: It is the one whose item is a view of a document.
  changes:
  - entity: Document_location_identification
    only_if: |-
      applied_external_identification_assignment.items[i] -> product_definition
      product_definition.formation -> product_definition_formation.of_product -> product <-
      product_related_product_category.products[i] product_category.name = 'document'
