# Corrections to ISO/TS 10303-1022. docs/mapping-format.md has the keys.
version: 1
errata:
- id: P1
  clause: '5.1'
  fault: >-
    A part must be in the category 'part' or 'raw material'. CAD systems also write 'detail',
    'assembly', the part's own name, or no category.
  fix: >-
    A product is also a part by one of AP203's categories, by a definition in a part's context, or
    by a shape or a place in an assembly. Every category but 'part' and 'detail' (P6) is an object,
    so that it is written again. The product_context goes with the part.
  changes:
  - entity: Part
    refpath: |-
      {(product <- product_related_product_category.products[i]
        product_related_product_category.name = 'part')
       (product <- product_related_product_category.products[i]
        product_related_product_category.name = 'raw material')}
      {product.frame_of_reference[i] -> product_context}
    only_if: |-
      product <- product_related_product_category.products[i]
      product_related_product_category.name = 'part'
  - entity: Part
    alternative: ap203
    add: true
    schemas: [CONFIG_CONTROL_DESIGN]
    aimelt: product
    refpath: |-
      {(product <- product_related_product_category.products[i]
        product_related_product_category.name = 'detail')
       (product <- product_related_product_category.products[i]
        product_related_product_category.name = 'assembly')}
      {product.frame_of_reference[i] -> product_context => mechanical_context
       product_context.discipline_type = 'mechanical'}
    only_if: |-
      product <- product_related_product_category.products[i]
      product_related_product_category.name = 'detail'
  - entity: Part
    alternative: other signs
    add: true
    use: read
    aimelt: product
    refpath: '{product.frame_of_reference[i] -> product_context}'
    only_if: &signs |-
      (product <- product_related_product_category.products[i]
       (product_related_product_category.name = 'part')
       (product_related_product_category.name = 'raw material')
       (product_related_product_category.name = 'tool')
       (product_related_product_category.name = 'detail')
       (product_related_product_category.name = 'assembly')
       (product_related_product_category.name = 'inseparable_assembly')
       (product_related_product_category.name = 'customer_furnished_equipment'))
      (!{product <- product_related_product_category.products[i]
         product_related_product_category.name = 'document'}
       product <- product_definition_formation.of_product
       product_definition_formation <- product_definition.formation
       product_definition.frame_of_reference -> product_definition_context
       (product_definition_context.name = 'part definition')
       (product_definition_context => design_context))
      (!{product <- product_related_product_category.products[i]
         product_related_product_category.name = 'document'}
       {product.frame_of_reference[i] -> product_context
        (product_context.discipline_type = 'mechanical')
        (product_context => mechanical_context)}
       product <- product_definition_formation.of_product
       product_definition_formation <- product_definition.formation
       product_definition <- property_definition.definition
       property_definition => product_definition_shape)
      (!{product <- product_related_product_category.products[i]}
       product <- product_definition_formation.of_product
       product_definition_formation <- product_definition.formation
       (product_definition <- product_definition_relationship.related_product_definition
        product_definition_relationship => assembly_component_usage)
       (product_definition <- product_definition_relationship.relating_product_definition
        product_definition_relationship => assembly_component_usage))
  - {entity: Part, alternative: no context, add: true, use: read, aimelt: product, only_if: *signs}

- id: P2
  clause: '5.1'
  fault: Part 1016 wants a hierarchy of categories to be named 'hierarchy'. CAD systems leave it blank.
  fix: Any name is read.
  changes:
  - {entity: Product_category_hierarchy, use: read}

- id: P6
  clause: '5.1'
  fault: >-
    AP203 has no category 'part'. It demands a mechanical_context, and a source for each version.
  fix: >-
    In its files a new part is a 'detail', unless it is given the category 'assembly', and the
    source of a new version is not known. 'detail' is read as 'part' is.
  changes:
  - entity: Part_version
    alternative: ap203
    add: true
    schemas: [CONFIG_CONTROL_DESIGN]
    aimelt: product_definition_formation_with_specified_source

fills:
# A new application context would lack its protocol definition.
- {attribute: application_context_element.frame_of_reference, with: existing}
- {attribute: product_definition_formation_with_specified_source.make_or_buy, with: value, text: .NOT_KNOWN.}
# AP203 demands these descriptions.
- {attribute: product.description, with: value, text: "''", schemas: [CONFIG_CONTROL_DESIGN]}
- {attribute: product_category_relationship.description, with: value, text: "''", schemas: [CONFIG_CONTROL_DESIGN]}
- {attribute: product_definition.description, with: value, text: "''", schemas: [CONFIG_CONTROL_DESIGN]}
- {attribute: product_definition_formation.description, with: value, text: "''", schemas: [CONFIG_CONTROL_DESIGN]}
