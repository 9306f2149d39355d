# /SUBTYPE/, /SUPERTYPE/, IDENTICAL MAPPING and NO MAPPING, with subtypes on unrelated MIM entities.
ae:
- entity: Resource
  aimelt: (/SUBTYPE(Person)/) (/SUBTYPE(Equipment)/)
  aa:
  - {attribute: name, aimelt: (/SUBTYPE(Person)/) (/SUBTYPE(Equipment)/)}
- entity: Person
  aimelt: worker
  aa:
  - {attribute: name, inherited_from_entity: Resource, aimelt: worker.name}
- entity: Equipment
  aimelt: item
  aa:
  - {attribute: name, inherited_from_entity: Resource, aimelt: item.name}
  - {attribute: secret, aimelt: NO MAPPING EXTENSION PROVIDED}
- entity: Remark
  aimelt: note
  aa:
  - {attribute: text, aimelt: note.text}
  - {attribute: about, assertion_to: Resource, aimelt: PATH, refpath: note.about -> subject}
- entity: Appraisal
  aimelt: /SUPERTYPE(Remark)/
- entity: Storage
  aimelt: stock
  aa:
  - {attribute: shelf, aimelt: stock.shelf}
  - {attribute: content, assertion_to: Equipment, aimelt: IDENTICAL MAPPING}
