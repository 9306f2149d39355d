# ISO/TS 10303-1765, Characterizable object. The corrections are in errata.yaml.
ae:
- entity: Characterizable_object
  aimelt: characterized_object
  aa:
  - {attribute: name, aimelt: characterized_object.name}
  - {attribute: description, aimelt: characterized_object.description}
