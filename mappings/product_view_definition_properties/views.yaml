# The properties of parts, and of their shapes. docs/view-format.md has the keys.
version: 1
views:
  properties:
    about: the properties of parts, with a row for each value
    needs: [Part_view_definition, Item_shape, Numerical_item_with_unit]
    root: >-
      Assigned_property [
        described_element [is Product_view_definition] .defined_version.of_product [is Part | only Product]
      | described_element [is Item_shape] .described_element [is Product_view_definition]
      | described_element [is Shape_element] .containing_shape.described_element [is Product_view_definition] ]
    key: [part, name]
    objects:
      use: {path: <- Property_representation.property, each: true}
      values:
        path: use.rep
        own: true
        new:
          name: $description|$name
          # A number without a unit of its own needs a context that has units.
          context_of_items:
            same: {Numerical_representation_context: {id: properties, kind: values, units: [{unit: metre}]}}
      entry:
        path: values.items
        make: [Numerical_item_with_unit, Numerical_item_with_global_unit, String_representation_item, Boolean_representation_item]
        each: true
        own: true
        new: {name: $name}
    columns:
      part:
        path:
        - described_element
        - described_element [is Item_shape] .described_element
        - described_element [is Shape_element] .containing_shape.described_element
        refers: parts.definition
      name: name
      description: description
      value:
      # A material is the name of its item.
      - entry [is String_representation_item] [<- Representation.items .name = 'material name'] .name
      - entry.string_value
      - entry.value_component
      - entry.the_value
      - entry.coordinates
      unit: {path: entry.unit, as: unit}
      item: entry.name
