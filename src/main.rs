//! The `gw` program.

fn main() -> std::process::ExitCode {
    groupwords::cli::main()
}
