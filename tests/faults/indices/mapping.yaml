ae:
- entity: Card
  aimelt: part
  aa:
  - attribute: title
    aimelt: part.name[i]  # ~ error[index-on-single] did you mean `part.name` alone?
  - attribute: remark
    aimelt: part.note[2]  # ~ stop[index-on-single] single value
- entity: Gauge
  aimelt: bolt
  aa:
  - attribute: size
    aimelt: part.ends[2]  # ~ stop[bad-index] from 0 to 1
