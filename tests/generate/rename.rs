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
            let unclosed = r#"#[lexer(skip r"/\*([^*]|\*+[^*/])*\**")] pub enum"#;
            sources.push(("c_unguarded.rs".into(), direct.replace("pub enum", unclosed)));
        }
        for (kind, source) in [("direct", direct), ("table", table), ("logos", logos)] {
            sources.push((format!("{name}_{kind}.rs"), source));
        }
    }
    Ok(sources)
}
