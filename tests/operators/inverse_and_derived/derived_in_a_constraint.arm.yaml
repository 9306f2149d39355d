# The entity mapping asks for a badge.
#! read-only
objects: {}
