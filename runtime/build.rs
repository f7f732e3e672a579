//! Tells the runtime whether it may hold the AVX-512 kernel, whose instructions need Rust 1.89.

use std::env::var;
use std::process::Command;

fn minor_version() -> Option<u32> {
    let output = Command::new(var("RUSTC").ok()?).arg("--version").output().ok()?;
    String::from_utf8(output.stdout).ok()?.split('.').nth(1)?.parse().ok()
}

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    // Only `std` can ask the processor what it has.
    let can_ask = var("CARGO_FEATURE_STD").is_ok()
        && var("CARGO_CFG_TARGET_ARCH").is_ok_and(|arch| arch == "x86_64");
    let is_wanted =
        var("CARGO_CFG_MAXMUNCH_SWAR").is_err() && var("CARGO_CFG_MAXMUNCH_NARROW").is_err();
    if can_ask && is_wanted && minor_version() >= Some(89) {
        println!("cargo::rustc-cfg=maxmunch_avx512");
    }
}
