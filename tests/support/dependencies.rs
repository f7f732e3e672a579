//! The files of the locked dependencies, which every checkout has.

use std::path::{Path, PathBuf};
use std::process::Command;

/// The output of `cargo metadata` with these options.
pub fn metadata(options: &[&str]) -> String {
    let mut cargo = Command::new(env!("CARGO"));
    cargo
        .args(["metadata", "--locked", "--format-version=1"])
        .args(options)
        .current_dir(env!("CARGO_MANIFEST_DIR"));
    let output = cargo.output().expect("cargo runs");
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).expect("cargo writes UTF-8")
}

/// The name and the folder of each dependency.
pub fn packages(metadata: &str) -> Vec<(String, PathBuf)> {
    let metadata: serde_json::Value = serde_json::from_str(metadata).expect("cargo writes JSON");
    let package = |package: &serde_json::Value| {
        package["source"].as_str()?;
        let folder = Path::new(package["manifest_path"].as_str()?).parent()?;
        Some((package["name"].as_str()?.to_owned(), folder.to_owned()))
    };
    metadata["packages"].as_array().into_iter().flatten().filter_map(package).collect()
}

/// The files in `folder`, and down to `depth` folders below it, sorted.
pub fn files(folder: &Path, depth: usize) -> Vec<PathBuf> {
    let mut entries: Vec<_> =
        folder.read_dir().into_iter().flatten().flatten().map(|e| e.path()).collect();
    entries.sort();
    let expand = |path: PathBuf| match path.is_dir() {
        true if depth > 0 => files(&path, depth - 1),
        true => Vec::new(),
        false => vec![path],
    };
    entries.into_iter().flat_map(expand).collect()
}
