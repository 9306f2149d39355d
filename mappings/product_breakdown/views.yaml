# Breakdowns of every kind in the tree. docs/view-format.md has the keys.
version: 1
nodes:
- title: Breakdowns
  of: Breakdown
  id: id
  name: name
  also: <- Product_version.of_product
- title: Breakdowns
  of: Breakdown_element
  id: id
  name: name
  also:
  - <- Product_version.of_product
  - <- Product_version.of_product <- Product_view_definition.defined_version

links:
- {of: Breakdown_context, parent: breakdown, child: breakdown_element, role: top}
- {of: Breakdown_element_usage, parent: parent_element, child: child_element}
- of: Breakdown_element_realization [breakdown [is Breakdown_element_definition]] [product [is Product_view_definition]]
  parent: breakdown
  child: product
  instance: name
  role: content
