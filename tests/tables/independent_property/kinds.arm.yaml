objects:
  Independent_property:
    size: {id: K1, property_type: size, description: Any extent}
    width: {id: K2, property_type: width}
  Independent_property_relationship:
    link: {relation_type: hierarchy, description: One extent, relating: size, related: width}
