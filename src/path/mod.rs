//! The `path` layer.
