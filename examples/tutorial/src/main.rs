//! The whole delsup command, with one more theory.

#[global_allocator]
static ALLOCATOR: delsup::Allocator = delsup::Allocator;

fn main() -> std::process::ExitCode {
    delsup::main(delsup::Registry::builtin().register(tutorial::Comm.into()))
}
