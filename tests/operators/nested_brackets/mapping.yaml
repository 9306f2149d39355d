# Brackets within brackets, one value in two places, and a closed list of texts.
ae:
- entity: Part
  aimelt: tool
  aa:
  - {attribute: name, aimelt: item.name}
  - attribute: serial
    aimelt: '[item.kind] [note.text]'
    refpath: |-
      [tool <= item item.kind]
      [tool <- note.about note {note.name = 'serial'} note.text]
  - attribute: grade
    aimelt: mark.name
    refpath: |-
      tool <- mark.things[i]
      mark
      {(mark.name = 'first') (mark.name = 'second')}
      mark.name
- entity: Joint
  aimelt: link
  refpath: |-
    link
    {[link.source -> item (item => stock) (item => power_tool)]
     [link.target -> item {[item.kind = 'end'] [item.name <> 'loose']}]}
  aa:
  - {attribute: name, aimelt: link.name}
- entity: Person
  aimelt: worker
  aa:
  - {attribute: name, aimelt: worker.name}
  - attribute: top
    assertion_to: Chief
    aimelt: PATH
    refpath: |-
      worker
      [worker.boss -> worker]*
      {worker.badge = 'chief'}
- entity: Chief
  aimelt: worker
  refpath: worker {worker.badge = 'chief'}
