//! The `arm2mim` command.

#[global_allocator]
static ALLOCATOR: stepmap::cli::Allocator = stepmap::cli::Allocator;

fn main() -> std::process::ExitCode {
    stepmap::cli::main("arm2mim")
}
