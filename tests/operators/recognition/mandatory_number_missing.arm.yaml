# Only a string has a value that states nothing.
#! read-only
#! mim2arm warning incomplete-object: level
objects: {}
