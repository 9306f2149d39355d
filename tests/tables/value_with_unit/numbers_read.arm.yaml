# V3, V7: the measures that are never written. The table lists the positive ones as plain numbers,
# and does not list force_measure. Reading does not ask whether the unit fits.
#! read-only
objects:
  Context_dependent_unit: {any: {name: any, si_unit: false}}
  Value_with_unit:
    v1: {unit: any, value_component: {any_number_value: 1}}
    v2: {unit: any, value_component: {any_number_value: 2}}
    v3: {unit: any, value_component: {any_number_value: 3}}
    v4: {unit: any, value_component: {any_number_value: 4}}
    v5: {unit: any, value_component: {any_number_value: 5}}
    v6: {unit: any, value_component: {any_number_value: 6}}
    v7: {unit: any, value_component: {any_number_value: 7}}
    v8: {unit: any, value_component: {any_number_value: 8}}
    v9: {unit: any, value_component: {any_number_value: 9}}
    v10: {unit: any, value_component: {any_number_value: 10}}
