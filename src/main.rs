//! The `delsup` command, with the built-in theories.

#[global_allocator]
static ALLOCATOR: delsup::Allocator = delsup::Allocator;

fn main() -> std::process::ExitCode {
    delsup::main(delsup::Registry::builtin())
}
