//! Writes the source that the property tests include from `OUT_DIR`.

#[path = "generate/compiled.rs"]
mod compiled;
#[path = "generate/grouped.rs"]
mod grouped;
#[path = "generate/many_kinds.rs"]
mod many_kinds;
#[path = "generate/random/mod.rs"]
mod random;

use std::path::PathBuf;
use std::{env, fs, io};

fn main() -> io::Result<()> {
    println!("cargo::rerun-if-changed=generate");
    let out = PathBuf::from(env::var_os("OUT_DIR").ok_or(io::ErrorKind::NotFound)?);
    fs::write(out.join("random_lexers.rs"), compiled::source())?;
    fs::write(out.join("many_kinds.rs"), many_kinds::source())?;
    fs::write(out.join("grouped_lexers.rs"), grouped::source())
}
