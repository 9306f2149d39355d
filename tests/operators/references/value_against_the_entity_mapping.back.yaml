objects: {}
