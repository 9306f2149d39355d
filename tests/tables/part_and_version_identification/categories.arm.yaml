# P1, P2, A2: AP203's categories, below 'part' by a link with no name. Two parts have one id, and
# one has no context. A 'detail' that nothing refers to is no object.
#! read-only
objects:
  Part:
    board: {id: Board}
    chip: {id: Chip}
    other_board: {id: Board, name: Other}
  Product_category:
    part: {name: part}
    detail: {name: detail}
    assembly: {name: assembly}
  Product_category_assignment:
    details: {category: detail, products: [board]}
    assemblies: {category: assembly, products: [other_board]}
  Product_category_hierarchy:
    link: {super_category: part, sub_category: detail}
