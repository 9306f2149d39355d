# Each of these has one excluded value.
#! read-only
objects: {}
