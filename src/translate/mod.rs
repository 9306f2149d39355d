//! The `translate` layer.
