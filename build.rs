//! Rebuilds the binary when an embedded lesson is added or removed, and spares it one shared library.

use std::env::var;
use std::process::Command;

fn main() {
    println!("cargo::rerun-if-changed=lessons");
    println!("cargo::rerun-if-changed=templates");
    if has_static_unwinder() {
        // Loading libgcc_s instead takes a measurable part of the time to the first frame.
        println!("cargo::rustc-link-lib=static:-bundle=gcc_eh");
    }
}

fn has_static_unwinder() -> bool {
    let is_native_gnu =
        var("HOST") == var("TARGET") && var("TARGET").is_ok_and(|name| name.ends_with("linux-gnu"));
    // The compiler answers with a full path only if it has the file.
    let found = || Command::new("cc").arg("-print-file-name=libgcc_eh.a").output();
    is_native_gnu && found().is_ok_and(|output| output.stdout.starts_with(b"/"))
}
