ae:
- entity: Label
  aimelt: part
  refpath: part {part.note = 'label'}
  aa:
  - {attribute: text, refpath: "part {part.note = 'label'} part.name"}
- entity: Red_label
  aimelt: part
  refpath: part {part.note = 'red'}  # ~ error[contradiction] the path that it inherits
