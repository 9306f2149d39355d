# The MIM's enumeration has no such item.
#! arm2mim warning no-place: gilded
objects:
  Meter:
    meter: {finish: gilded}
