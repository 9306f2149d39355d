# What the standard leaves open and no single module owns. docs/mapping-format.md has the keys.
version: 1

# The application protocol that holds the built-in modules.
file_schema: AP239_PRODUCT_LIFE_CYCLE_SUPPORT_MIM_LF

# AP239 demands one application context that names it, and every context needs an element.
required:
- entity: application_context
  refpath: |-
    {(application_context <- product_context.frame_of_reference)
     (application_context <- application_context_element.frame_of_reference)}
    {application_context <- application_protocol_definition.application
     [application_protocol_definition.status = 'international standard']
     [application_protocol_definition.application_interpreted_model_schema_name = 'product_life_cycle_support']
     [application_protocol_definition.application_protocol_year = 2005]}

# The modules ask for no category, and AP239's rule on them cannot be met without inventing one.
expected:
- entity: product
  text: AP239 puts each product into exactly one of its categories, such as 'part' or 'zone element'
  refpath: |-
    product <- product_related_product_category.products[i]
    product_related_product_category <= product_category
    {(product_category.name = 'zone element') (product_category.name = 'part')
     (product_category.name = 'assembly') (product_category.name = 'attachment slot')
     (product_category.name = 'breakdown') (product_category.name = 'breakdown element')
     (product_category.name = 'conceptual product') (product_category.name = 'detail')
     (product_category.name = 'document') (product_category.name = 'envelope')
     (product_category.name = 'functional breakdown') (product_category.name = 'functionality')
     (product_category.name = 'hybrid breakdown') (product_category.name = 'hybrid element')
     (product_category.name = 'interface connector') (product_category.name = 'interface specification')
     (product_category.name = 'justification') (product_category.name = 'message')
     (product_category.name = 'physical breakdown') (product_category.name = 'physically realized product')
     (product_category.name = 'prototype part') (product_category.name = 'raw material')
     (product_category.name = 'requirement') (product_category.name = 'spare part')
     (product_category.name = 'standard') (product_category.name = 'system breakdown')
     (product_category.name = 'system element') (product_category.name = 'tool')
     (product_category.name = 'zone breakdown')}

fills:
- {attribute: product.frame_of_reference, with: existing}
