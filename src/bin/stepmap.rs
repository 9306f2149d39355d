//! The `stepmap` command.

fn main() {}
