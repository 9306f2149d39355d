# Two categories, one within the other.
objects:
  Product_category:
    machine: {id: K-1, name: machine, description: Has moving parts}
    pump: {name: pump}
  Product_category_hierarchy:
    within: {super_category: machine, sub_category: pump}
