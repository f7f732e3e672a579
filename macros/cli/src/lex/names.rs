//! Makes Rust's names of those of C.

/// Hands out each name once.
#[derive(Default)]
pub struct Names(Vec<String>);

impl Names {
    /// `wanted`, or if that is taken the same with a number.
    pub fn unused(&mut self, wanted: &str) -> String {
        let numbered = (2..).map(|number| format!("{wanted}{number}"));
        let mut candidates = std::iter::once(wanted.to_owned()).chain(numbered);
        let name = candidates.find(|it| !self.0.contains(it)).unwrap_or_default();
        self.0.push(name.clone());
        name
    }
}

/// `tHTTP_getURL` has the words `t`, `http`, `get` and `url`.
fn words(name: &str) -> Vec<String> {
    let continues = |a: &u8, b: &u8| !(a.is_ascii_lowercase() && b.is_ascii_uppercase());
    let parts = name.as_bytes().split(|byte| !byte.is_ascii_alphanumeric());
    let words = parts.flat_map(|part| part.chunk_by(continues));
    words.flat_map(split_acronym).map(|word| String::from_utf8_lossy(word).to_lowercase()).collect()
}

/// Splits `TIdent` before its last capital.
fn split_acronym(word: &[u8]) -> Vec<&[u8]> {
    match word.iter().position(u8::is_ascii_lowercase) {
        Some(lower @ 2..) if word[lower - 1].is_ascii_uppercase() => {
            vec![&word[..lower - 1], &word[lower - 1..]]
        }
        _ => vec![word],
    }
}

/// The name of a variant or a mode.
pub fn camel_case(name: &str) -> String {
    let capitalized = words(name).into_iter().map(|word| word[..1].to_uppercase() + &word[1..]);
    match capitalized.collect::<String>() {
        name if name == "Self" => "SelfWord".into(),
        name if !name.starts_with(char::is_alphabetic) => format!("Token{name}"),
        name => name,
    }
}

const KEYWORDS: &str = "abstract as async await become box break const continue crate do dyn else enum extern false \
    final fn for gen if impl in let loop macro match mod move mut override priv pub ref return self static struct super \
    trait true try type typeof unsafe unsized use virtual where while yield";

/// The name of a subpattern.
pub fn snake_case(name: &str) -> String {
    match words(name).join("_") {
        name if KEYWORDS.split(' ').any(|keyword| keyword == name) => name + "_",
        name if !name.starts_with(char::is_alphabetic) => format!("pattern{name}"),
        name => name,
    }
}

const PUNCTUATION: &str = "!Bang \"Quote #Hash $Dollar %Percent &Ampersand 'Apostrophe (OpenParen )CloseParen *Star \
    +Plus ,Comma -Minus .Dot /Slash :Colon ;Semicolon <Less =Equals >Greater ?Question @At [OpenBracket \\Backslash \
    ]CloseBracket ^Caret _Underscore `Backtick {OpenBrace |Bar }CloseBrace ~Tilde \nNewline \tTab \rReturn";

/// The variant for an action that returns this character.
pub fn of_character(byte: u8) -> String {
    match PUNCTUATION.split(' ').find_map(|entry| entry.strip_prefix(char::from(byte))) {
        Some(name) => name.into(),
        None if byte.is_ascii_alphanumeric() => {
            format!("Char{}", char::from(byte).to_ascii_uppercase())
        }
        None if byte == b' ' => "Space".into(),
        None => format!("Byte{byte}"),
    }
}

/// The variant for a token of this text: its words, or the names of its marks if it has none.
pub fn of_text(text: &[u8]) -> String {
    match text.iter().any(u8::is_ascii_alphanumeric) || text.is_empty() {
        true => camel_case(&String::from_utf8_lossy(text)),
        false => text.iter().map(|&byte| of_character(byte)).collect(),
    }
}
