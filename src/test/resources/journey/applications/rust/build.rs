// This is built for the host and run there, so it needs the host's linker.
fn main() {
    println!("cargo:rustc-link-lib=z");
}
