//! Each benchmark grammar three times: as written, on the table back end, and renamed for logos.

use std::{fs, io};

const GRAMMARS: [(&str, &str); 6] = [
    ("examples", "c"),
    ("examples", "json"),
    ("benches", "rust"),
    ("benches", "sql"),
    ("benches", "values"),
    ("benches", "words"),
];

/// The name and the text of each file.
pub fn sources() -> io::Result<Vec<(String, String)>> {
    let keywords = fs::read_to_string("benches/grammars/sql_keywords.txt")?;
    let variant = |(index, word)| format!("#[token({word:?}, ignore(case))] Keyword{index},\n");
    let variants: String = keywords.split_whitespace().enumerate().map(variant).collect();
    let mut sources = Vec::new();
    for (folder, name) in GRAMMARS {
        let direct = fs::read_to_string(format!("{folder}/grammars/{name}.rs"))?
            .replace("//!", "//")
            .replace("// KEYWORDS", &variants);
        let table = direct.replace("pub enum", "#[lexer(codegen = table, explain)]\npub enum");
        let logos = direct
            .replace("use maxmunch::Lexer;", "#[allow(unused_imports)]\nuse logos::{Lexer, Logos};")
            .replace("derive(Lexer", "derive(Logos")
            .replace("#[lexer(", "#[logos(");
        if name == "c" {
            // An open string could roll back to its prefix, and an open comment to its slash.
            let guarded =
                direct.replace("(u8|[uUL])?", "").replace("pub enum", "#[lexer(explain)] pub enum");
            let unguarded = guarded.replace(r#"("/")"#, r#"("/", followed_by = "[^*]")"#);
            sources
                .extend([("c_guarded.rs".into(), guarded), ("c_unguarded.rs".into(), unguarded)]);
        }
        for (kind, source) in [("direct", direct), ("table", table), ("logos", logos)] {
            sources.push((format!("{name}_{kind}.rs"), source));
        }
    }
    Ok(sources)
}
