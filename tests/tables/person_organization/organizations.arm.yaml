# Organizations and a relationship between them.
objects:
  Organization:
    group: {id: O-1, name: Group}
    yard: {name: Yard}
  Organization_relationship:
    owns: {relation_type: ownership, description: Since 1990, relating_organization: group, related_organization: yard}
