//! Generates each example grammar and `assorted.rs`, and lists them as modules.

use std::error::Error;
use std::path::PathBuf;
use std::{env, fs};

fn main() -> Result<(), Box<dyn Error>> {
    let (out, grammars) = (PathBuf::from(env::var("OUT_DIR")?), "../../examples/grammars");
    println!("cargo::rerun-if-changed={grammars}\ncargo::rerun-if-changed=assorted.rs");
    let mut paths = vec![PathBuf::from("assorted.rs")];
    for entry in fs::read_dir(grammars)? {
        paths.extend(Some(entry?.path()).filter(|path| !path.ends_with("mod.rs")));
    }
    let mut modules = String::new();
    for path in paths {
        let name = path.file_stem().unwrap_or_default().to_string_lossy();
        let target = out.join(format!("{name}.rs"));
        fs::write(&target, maxmunch_codegen::generate(&fs::read_to_string(&path)?)?)?;
        modules += &format!("#[path = {target:?}] pub mod {name};\n");
    }
    Ok(fs::write(out.join("modules.rs"), modules)?)
}
