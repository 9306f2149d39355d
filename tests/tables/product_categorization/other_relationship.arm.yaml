# A relationship with another name is no hierarchy.
#! read-only
#! mim2arm note unmapped-instances: product_category_relationship
objects:
  Product_category:
    machine: {name: machine}
    pump: {name: pump}
