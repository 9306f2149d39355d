# Assemblies. docs/view-format.md has the keys.
version: 1
views:
  components:
    about: the occurrences of parts in assemblies, and where they are
    needs: [Part_view_definition, Contextual_shape_representation]
    root: &direct Assembly_component_relationship [not is Component_upper_level_identification]
    make: Next_assembly_usage
    key: [parent, usage]
    objects:
      amount: {path: quantity, own: true, new: {unit: {unit: each}}}
    columns:
      parent: {path: relating_view, refers: parts.definition}
      usage: id
      part: {path: related_view, refers: parts.definition}
      name: relation_type
      designator: location_indicator
      quantity: amount.value_component
      unit: {path: amount.unit, as: unit, blank: each}
    placement: true

links:
- of: *direct
  parent: relating_view
  child: related_view
  instance: relation_type
  designator: location_indicator
  quantity: quantity
