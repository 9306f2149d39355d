# A zone element is in its own category only, and inherits the attributes of Product. Each category
# exists once, and is no object.
objects:
  Zone_element:
    hold: {id: Z-1, name: Hold, description: Forward}
    bay: {id: Z-2}
  Breakdown_element:
    cooling: {id: E-1}
