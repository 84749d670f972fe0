//! The `involute` program. All of it is in the library's `command` module, which the tests share.

fn main() {
    involute::command::main()
}
