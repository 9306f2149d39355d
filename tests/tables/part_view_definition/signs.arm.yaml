# P1, P3: parts that no category marks. One is in a category of its own name, as Inventor writes
# it, one has a design_context, one a shape, and two form an assembly. The last has no such sign.
#! read-only
objects:
  View_definition_context:
    part: {application_domain: cad, life_cycle_stage: a}
    design: {application_domain: cad, life_cycle_stage: b}
    other: {application_domain: cad, life_cycle_stage: c}
  Product_category:
    own: {name: Bauteil1}
  Product_category_assignment:
    owns: {category: own, products: [p1, p3]}
  Part:
    p1: {id: '1'}
    p2: {id: '2'}
    p3: {id: '3'}
    p4: {id: '4'}
    p5: {id: '5'}
  Part_version:
    v1: {id: '', of_product: p1}
    v2: {id: '', of_product: p2}
    v3: {id: '', of_product: p3}
    v4: {id: '', of_product: p4}
    v5: {id: '', of_product: p5}
  Part_view_definition:
    d1: {id: '', initial_context: part, defined_version: v1}
    d2: {id: '', initial_context: design, defined_version: v2}
    d3: {id: '', initial_context: other, defined_version: v3}
    d4: {id: '', initial_context: other, defined_version: v4}
    d5: {id: '', initial_context: other, defined_version: v5}
  Item_shape:
    shape: {described_element: d3}
  Next_assembly_usage:
    usage: {relating_view: d4, related_view: d5}
  Product:
    p6: {id: '6'}
  Product_version:
    v6: {id: '', of_product: p6}
  Product_view_definition:
    d6: {id: '', initial_context: other, defined_version: v6}
