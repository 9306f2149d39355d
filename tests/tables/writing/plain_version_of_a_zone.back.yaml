objects:
  Zone_element:
    hold: {id: Z-1}
  Zone_element_version:
    hold_1: {id: '1', of_product: hold}
