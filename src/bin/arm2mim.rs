//! The `arm2mim` command.

fn main() -> std::process::ExitCode {
    stepmap::cli::main("arm2mim")
}
