//! The `stepmap` command.

fn main() -> std::process::ExitCode {
    stepmap::cli::main("stepmap")
}
