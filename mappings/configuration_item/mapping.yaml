# ISO/TS 10303-1056, Configuration item. The two subtypes of relationship inherit their rows.
ae:
- entity: Product_configuration
  aimelt: configuration_item
  aa:
  - {attribute: id, aimelt: configuration_item.id}
  - {attribute: name, aimelt: configuration_item.name}
  - {attribute: description, aimelt: configuration_item.description}
  - {attribute: item_context, assertion_to: Product_concept, refpath: configuration_item.item_concept -> product_concept}

- entity: Item_design_association
  aimelt: configuration_design
  aa:
  - {attribute: configuration, assertion_to: Product_configuration, refpath: configuration_design.configuration -> configuration_item}
  - {attribute: design, assertion_to: Product_version, refpath: configuration_design.design -> product_definition_formation}
  - {attribute: design, assertion_to: Product_view_definition, refpath: configuration_design.design -> product_definition}

- entity: Product_configuration_relationship
  aimelt: configuration_item_relationship
  aa:
  - attribute: relating_product_configuration
    assertion_to: Product_configuration
    refpath: configuration_item_relationship.relating_configuration_item -> configuration_item
  - attribute: related_product_configuration
    assertion_to: Product_configuration
    refpath: configuration_item_relationship.related_configuration_item -> configuration_item

- {entity: Product_configuration_hierarchical_relationship, aimelt: configuration_item_hierarchical_relationship}
- {entity: Product_configuration_revision_sequence, aimelt: configuration_item_revision_sequence}
