//! Rebuilds the binary when a lesson or a template is added, since they are embedded in it.

fn main() {
    println!("cargo::rerun-if-changed=lessons");
    println!("cargo::rerun-if-changed=templates");
}
