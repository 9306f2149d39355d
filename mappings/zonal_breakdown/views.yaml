# Zones, and what is in them. docs/view-format.md has the keys.
version: 1
views:
  zones:
    about: zones, each with the one that it is a part of
    root: Zone_element
    key: id
    objects:
      version: {path: <- Zone_element_version.of_product, always: true, new: {id: '1'}}
      definition:
        path: version <- Zone_element_definition.defined_version
        always: true
        new:
          id: $id
          initial_context:
            usual: {View_definition_context: {application_domain: product life cycle support, life_cycle_stage: support}}
      usage:
        path: definition <- Breakdown_element_usage.child_element
        make: Zone_element_usage
        each: true
        new: {name: decomposition}
    columns:
      id: id
      name: name
      description: description
      parent: {path: usage.parent_element, refers: zones.definition}

  zone_items:
    about: the parts and zones that lie in each zone
    root: In_zone
    new: {id: $item}
    key: [item, zone]
    columns:
      item: {path: located_item, refers: ["parts.definition?", "individuals.definition?", zones.definition]}
      zone: {path: zone, refers: zones.definition}
      name: name
      description: description

nodes:
- {title: Zones, of: Zone_breakdown, id: id, name: name, also: <- Product_version.of_product}
- title: Zones
  of: Zone_element
  id: id
  name: name
  also:
  - <- Product_version.of_product
  - <- Product_version.of_product <- Product_view_definition.defined_version

links:
- {of: In_zone, parent: zone, child: located_item, instance: name, role: content}
