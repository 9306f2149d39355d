objects:
  Length_unit:
    inch: {name: '', si_unit: false}
