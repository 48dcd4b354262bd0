use std::ffi::c_ulong;

extern "C" {
    fn compressBound(length: c_ulong) -> c_ulong;
}

fn main() {
    println!("{}", unsafe { compressBound(29) });
}
