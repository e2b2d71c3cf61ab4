//! The `clockstep` command.

fn main() -> std::process::ExitCode {
    clockstep::run()
}
