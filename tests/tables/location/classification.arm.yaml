# The rows that this module adds to Classification_assignment.
objects:
  Location:
    port: {name: Port, alternative_location_representations: []}
  Location_relationship:
    loop: {name: round trip, relating: port, related: port}
  Class:
    secret: {id: C-1, name: Secret}
  Classification_assignment:
    marks: {assigned_class: secret, items: [port, loop]}
