//! Generates the example grammars, `assorted.rs` and the sources of 0.1, and lists them as modules.

use std::error::Error;
use std::path::{Path, PathBuf};
use std::{env, fs};

fn main() -> Result<(), Box<dyn Error>> {
    let (out, grammars) = (PathBuf::from(env::var("OUT_DIR")?), "../../examples/grammars");
    println!("cargo::rerun-if-changed={grammars}");
    let mut paths = vec![PathBuf::from("assorted.rs")];
    for entry in fs::read_dir(grammars)? {
        paths.extend(Some(entry?.path()).filter(|path| !path.ends_with("mod.rs")));
    }
    generate(&paths, &out)?;
    let sources = ["grammars.rs", "layout.rs", "values.rs"];
    let sources = sources.map(|name| Path::new("../migration/format_1").join(name));
    generate(&sources, &out.join("format_1"))
}

/// Writes the code of each source into the folder `out`, and their list as `modules.rs`.
fn generate(paths: &[PathBuf], out: &Path) -> Result<(), Box<dyn Error>> {
    fs::create_dir_all(out)?;
    let mut modules = String::new();
    for path in paths {
        println!("cargo::rerun-if-changed={}", path.display());
        let name = path.file_stem().unwrap_or_default().to_string_lossy();
        let target = out.join(format!("{name}.rs"));
        fs::write(&target, maxmunch_codegen::generate(&fs::read_to_string(path)?)?)?;
        modules += &format!("#[path = {target:?}] pub mod {name};\n");
    }
    Ok(fs::write(out.join("modules.rs"), modules)?)
}
