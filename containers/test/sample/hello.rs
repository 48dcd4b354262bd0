fn main() {
    println!("hello-rust: {}", 6 * 7);
}
