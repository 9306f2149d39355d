# SC1: AP203's assignment.
#! schema CONFIG_CONTROL_DESIGN
objects:
  Product:
    pump: {id: P-1, description: ''}
  Product_version:
    pump_a: {id: A, description: '', of_product: pump}
  Security_classification:
    secret: {classification_level: secret}
  Security_classification_assignment:
    of_pump: {classification: secret, items: [pump_a]}
