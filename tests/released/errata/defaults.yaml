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

fills:
- {attribute: product.frame_of_reference, with: existing}
