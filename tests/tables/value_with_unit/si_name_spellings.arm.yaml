# V1: any letter case and `meter` are accepted. The name comes back in its usual form.
#! arm2mim warning value-changed: kilometre
objects:
  Length_unit:
    km: {name: KiloMeter, si_unit: true}
