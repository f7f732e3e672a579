//! Writes the source that the property tests include from `OUT_DIR`.

use std::path::PathBuf;
use std::{env, fs, io};

use random_grammars::{grouped, many_kinds, source};

fn main() -> io::Result<()> {
    println!("cargo::rerun-if-changed=build.rs");
    let out = PathBuf::from(env::var_os("OUT_DIR").ok_or(io::ErrorKind::NotFound)?);
    fs::write(out.join("random_lexers.rs"), source::lexers())?;
    fs::write(out.join("plain_lexers.rs"), source::plain_lexers())?;
    fs::write(out.join("many_kinds.rs"), many_kinds::source())?;
    fs::write(out.join("grouped_lexers.rs"), grouped::source())
}
