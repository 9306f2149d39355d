# A class and its two subtypes. The id is a derived attribute.
objects:
  Class:
    hazard: {id: C-1, name: Hazard, description: Any danger}
  Class_by_extension:
    listed: {id: C-2, name: Listed ports}
  Class_by_intension:
    deep: {id: C-3, name: Deep ports}
