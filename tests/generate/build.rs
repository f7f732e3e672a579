//! Writes the sources that the tests and benchmarks include from `OUT_DIR`.

mod compiled;
mod random;
mod rename;

use std::path::PathBuf;
use std::{env, fs, io};

fn main() -> io::Result<()> {
    for folder in ["tests/generate", "examples/grammars", "benches/grammars"] {
        println!("cargo::rerun-if-changed={folder}");
    }
    let out = PathBuf::from(env::var_os("OUT_DIR").ok_or(io::ErrorKind::NotFound)?);
    for (name, source) in rename::sources()? {
        fs::write(out.join(name), source)?;
    }
    fs::write(out.join("random_lexers.rs"), compiled::source())?;
    Ok(())
}
