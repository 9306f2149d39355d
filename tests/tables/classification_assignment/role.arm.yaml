# The role goes to the description of a classification_role. Without one, the role is a fill.
objects:
  Class:
    port: {id: C-1, name: Port}
  Location:
    oslo: {name: Oslo, alternative_location_representations: []}
  Classification_assignment:
    with_role: {assigned_class: port, items: [oslo], role: main use}
    without: {assigned_class: port, items: [oslo]}
