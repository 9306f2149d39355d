//! Builds the commands outside the library, so that using a private item fails to compile.

#![allow(dead_code)]

#[path = "../src/cli/mod.rs"]
mod cli;
