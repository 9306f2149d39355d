# Two locations and a relationship. The MIM's ids are fills.
objects:
  Location:
    port: {name: Port, description: Outer harbour, alternative_location_representations: []}
    berth: {name: Berth, alternative_location_representations: []}
  Location_relationship:
    within: {name: contains, description: North side, relating: port, related: berth}
