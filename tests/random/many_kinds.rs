//! An enum with more kinds than anyone would write out.

/// Variant `Kn` has the token `kn`, and the last has a field.
pub fn source() -> String {
    let variants: String = (0..999).map(|n| format!("    #[token(\"k{n}\")] K{n},\n")).collect();
    format!(
        "#[derive(maxmunch::Lexer, Debug, PartialEq)]\n#[lexer(kinds(macro = T), skip \" \")]\n\
         enum Many {{\n{variants}    #[regex(\"[a-z][0-9]*\")] Other(String),\n}}\n"
    )
}
