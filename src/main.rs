//! The `pram` command.

#[global_allocator]
static ALLOCATOR: pram_cli::Allocator = pram_cli::ALLOCATOR;

fn main() -> std::process::ExitCode {
    pram_cli::run()
}
