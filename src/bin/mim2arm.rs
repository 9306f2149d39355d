//! The `mim2arm` command.

fn main() -> std::process::ExitCode {
    stepmap::cli::main("mim2arm")
}
