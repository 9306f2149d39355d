# The last has no peer, so none before it has one.
#! read-only
#! mim2arm warning incomplete-object: peer
objects: {}
