//! Writes each grammar into `OUT_DIR`: renamed for logos in the packages that are written for it, and otherwise
//! as it is, on the table back end and with kinds.

use std::path::{Path, PathBuf};
use std::{env, fs, io};

fn main() -> io::Result<()> {
    let is_peer = env::var("CARGO_PKG_NAME").is_ok_and(|name| name != "maxmunch-benches");
    println!("cargo::rustc-check-cfg=cfg(peer)");
    if is_peer {
        println!("cargo::rustc-cfg=peer");
    }
    let root = Path::new(if is_peer { "../.." } else { ".." });
    let out = PathBuf::from(env::var_os("OUT_DIR").ok_or(io::ErrorKind::NotFound)?);
    let own = root.join("benches/grammars");
    println!("cargo::rerun-if-changed={}", own.display());
    let paths = own.read_dir()?.map(|entry| Ok(entry?.path())).collect::<io::Result<Vec<_>>>()?;
    for path in paths.iter().filter(|path| path.extension() == Some("rs".as_ref())) {
        let name = path.file_stem().unwrap_or_default().to_string_lossy();
        let source = with_words(&fs::read_to_string(path)?.replace("//!", "//"), &own)?;
        let forms = if is_peer { vec![("", renamed(&source))] } else { our_forms(&name, source) };
        for (suffix, form) in forms {
            fs::write(out.join(format!("{name}{suffix}.rs")), form)?;
        }
    }
    Ok(())
}

/// Replaces each line `// WORDS file, options` by a variant for each word of that file.
fn with_words(source: &str, folder: &Path) -> io::Result<String> {
    let (mut result, mut count) = (String::new(), 0);
    for line in source.lines() {
        let Some(arguments) = line.trim().strip_prefix("// WORDS ") else {
            result.extend([line, "\n"]);
            continue;
        };
        let (file, options) = arguments.split_at(arguments.find(',').unwrap_or(arguments.len()));
        for word in fs::read_to_string(folder.join(file))?.split_whitespace() {
            result += &format!("#[token({word:?}{options})] Word{count},\n");
            count += 1;
        }
    }
    Ok(result)
}

fn renamed(source: &str) -> String {
    source
        .replace("use maxmunch::Lexer;", "#[allow(unused_imports)]\nuse logos::{Lexer, Logos};")
        .replace("derive(Lexer", "derive(Logos")
        .replace("#[lexer(", "#[logos(")
}

/// Each with the suffix of its file.
fn our_forms(name: &str, direct: String) -> Vec<(&'static str, String)> {
    let table = direct.replace("pub enum", "#[lexer(codegen = table, explain)]\npub enum");
    let kinds = direct.replace("pub enum", "#[lexer(kinds)]\npub enum");
    let mut forms = vec![("_table", table), ("_kinds", kinds)];
    if name == "c" {
        // An open string could roll back to its prefix, and an open comment to its slash.
        let doomable =
            direct.replace("(u8|[uUL])?", "").replace("pub enum", "#[lexer(explain)] pub enum");
        let bounded = doomable.replace(r#"("/")"#, r#"("/", followed_by = "[^*]")"#);
        forms.extend([("_doomable", doomable), ("_bounded", bounded)]);
    }
    forms.push(("", direct));
    forms
}
