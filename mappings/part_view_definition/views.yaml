# Parts. A product that nothing marks as any other kind counts as one. docs/view-format.md has the keys.
version: 1
views:
  parts:
    about: parts and assemblies, with a row for each version
    root: Product [is Part | only Product]
    make: Part
    key: id
    objects:
      version:
        path: <- Product_version.of_product
        make: [Part_version, Product_version]
        always: true
        each: true
        new: {id: '1'}
      definition:
        path: version <- Product_view_definition.defined_version
        make: [Part_view_definition, Product_view_definition]
        always: true
        new:
          id: design
          initial_context:
            usual: {View_definition_context: {application_domain: mechanical design, life_cycle_stage: design}}
    columns:
      id: id
      version: version.id
      name: name
      description: description

nodes:
- title: Parts
  of: Product_view_definition [defined_version.of_product [is Part | only Product]]
  label: defined_version.of_product
  id: defined_version.of_product.id
  name: defined_version.of_product.name
  version: defined_version.id
  counts_as: defined_version
  also: [defined_version, defined_version.of_product]
# Those for which the file has no definition, or not even a version.
- title: Parts
  of: Product_version [of_product [is Part | only Product]] [not of_product <- Product_version.of_product <- Product_view_definition.defined_version]
  label: of_product
  id: of_product.id
  name: of_product.name
  version: id
  counts_as: ''
  also: of_product
- {title: Parts, of: "Product [is Part | only Product]", id: id, name: name, counts_as: ''}

not_roots:
- of: Product_view_definition [defined_version.of_product <- Product_category_assignment.products .category.name = 'raw material']
- of: Product_version [of_product <- Product_category_assignment.products .category.name = 'raw material']
- of: Product [<- Product_category_assignment.products .category.name = 'raw material']
