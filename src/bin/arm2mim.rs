//! The `arm2mim` command.

fn main() {}
