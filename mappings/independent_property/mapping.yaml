# ISO/TS 10303-1036, Independent property.
ae:
- entity: Independent_property
  aimelt: general_property
  aa:
  - {attribute: id, aimelt: general_property.id}
  - {attribute: property_type, aimelt: general_property.name}
  - {attribute: description, aimelt: general_property.description}

- entity: Independent_property_relationship
  aimelt: general_property_relationship
  aa:
  - {attribute: relation_type, aimelt: general_property_relationship.name}
  - {attribute: description, aimelt: general_property_relationship.description}
  - {attribute: relating, assertion_to: Independent_property, refpath: general_property_relationship.relating_property -> general_property}
  - {attribute: related, assertion_to: Independent_property, refpath: general_property_relationship.related_property -> general_property}
