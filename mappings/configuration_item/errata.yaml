# Defaults of this module. docs/mapping-format.md has the keys.
version: 1

# A new file is named AP239, unless another long form is given.
expected:
- {entity: configuration_item_relationship, text: AP239 has no such entity}
