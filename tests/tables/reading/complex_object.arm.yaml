# Types that the ARM allows together form one object.
objects:
  Zone_breakdown+Zone_element:
    deck: {id: Z-1}
