# Values whose kind differs between the levels, and truth values that are told by a path.
ae:
- entity: Job
  aimelt: tool
  aa:
  - {attribute: priority, aimelt: item.name}
  - {attribute: powered, aimelt: power_tool, refpath: tool => power_tool}
  - attribute: checked
    aimelt: PATH
    refpath: tool <- note.about note {note.name = 'checked'}
- entity: Meter
  aimelt: gauge
  aa:
  - {attribute: level, aimelt: gauge.level}
  - {attribute: size, aimelt: gauge.size}
  - {attribute: finish, aimelt: gauge.finish}
  - {attribute: sealed, aimelt: gauge.sealed}
  - {attribute: tested, aimelt: gauge.tested}
- entity: Switch
  aimelt: worker
  aa:
  - attribute: closed
    aimelt: worker.name
    refpath: |-
      worker
      {(worker.name = 'true') (worker.name = 'false')}
      worker.name
