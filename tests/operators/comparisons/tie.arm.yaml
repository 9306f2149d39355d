# Two types that exclude each other both match.
#! read-only
#! mim2arm warning ambiguous-type: Half_meter
objects:
  Top_meter: {both: {name: both}}
