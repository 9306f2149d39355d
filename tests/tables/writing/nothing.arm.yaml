# An empty model is an empty file.
#! required
objects: {}
