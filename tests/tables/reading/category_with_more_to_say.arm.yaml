# Writing the zone would not make this description again, so the category is no scaffolding.
objects:
  Zone_element:
    hold: {id: Z-1}
  Product_category:
    zones: {name: zone element, description: Spaces on board}
  Product_category_assignment:
    all: {category: zones, products: [hold]}
