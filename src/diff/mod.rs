//! The `diff` layer.
