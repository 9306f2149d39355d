objects:
  Length_unit:
    km: {name: kilometre, si_unit: true}
