//! The `mim2arm` command.

fn main() {}
