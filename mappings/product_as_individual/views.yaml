# Individual products. docs/view-format.md has the keys.
version: 1
views:
  individuals:
    about: single products, each with its serial number and its design
    root: Product_as_individual
    key: id
    objects:
      version:
        path: <- Product_version.of_product
        make: Product_as_realized
        always: true
        new: {id: '1'}
      definition:
        path: version <- Product_view_definition.defined_version
        make: Product_as_individual_view
        always: true
        new:
          id: $id
          initial_context:
            usual: {View_definition_context: {application_domain: product life cycle support, life_cycle_stage: support}}
      made_to: {path: <- Product_design_to_individual.individual_product}
    columns:
      id: id
      name: name
      description: description
      design: {path: made_to.product_design, refers: "parts?"}

nodes:
- title: Individuals
  of: Product_as_individual
  id: id
  name: name
  also:
  - <- Product_version.of_product
  - <- Product_version.of_product <- Product_view_definition.defined_version
