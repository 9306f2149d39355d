# A class with no id_attribute has the id ''.
#! read-only
#! mim2arm warning missing-value: id
objects:
  Class:
    hazard: {id: '', name: Hazard}
