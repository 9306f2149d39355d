# Z4: a formation alone is only a Product_version.
objects:
  Zone_breakdown:
    zones: {id: B-1}
  Product_version:
    zones_1: {id: '3', of_product: zones}
