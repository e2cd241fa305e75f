//! The `contfrac` program.

fn main() -> color_eyre::Result<std::process::ExitCode> {
    contfrac::run()
}
