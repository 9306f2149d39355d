# Derived attributes that only their expressions give.
ae:
- {entity: Arrow, aimelt: arrow, aa: [{attribute: parts, aimelt: arrow.parts}]}
- entity: Frame
  aimelt: frame
  aa:
  - {attribute: x, assertion_to: Arrow, refpath: "frame.axes[1] -> arrow"}
  - {attribute: y, assertion_to: Arrow, refpath: "frame.axes[2] -> arrow"}
- entity: Sheet
  aimelt: plate
  refpath: "plate {plate.rank = 2}"
  aa:
  - {attribute: sides, aimelt: plate.sides}
  - {attribute: area, aimelt: plate.area}
