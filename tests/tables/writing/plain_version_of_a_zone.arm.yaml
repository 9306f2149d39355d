# It comes back as the more specific type.
#! arm2mim warning type-changed: Zone_element_version
objects:
  Zone_element:
    hold: {id: Z-1}
  Product_version:
    hold_1: {id: '1', of_product: hold}
