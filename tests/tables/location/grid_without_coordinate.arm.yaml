# L11: a representation needs an item.
#! arm2mim error missing-in-mim: L11
objects:
  Regional_grid_location_representation:
    grid: {name: UTM 32V}
  Location:
    mast: {name: Mast, alternative_location_representations: [grid]}
