//! Reads the tokens of a file that may start with a shebang.

use proc_macro2::{LexError, TokenStream};

/// The length of the line `#!..` that a script starts with, or 0.
pub fn shebang_length(text: &str) -> usize {
    let is_script = text.strip_prefix("#!").is_some_and(|rest| !rest.trim_start().starts_with('['));
    text.split_inclusive('\n').next().filter(|_| is_script).map_or(0, str::len)
}

/// The tokens of a file, whose spans are offsets in `text`.
pub fn tokens(text: &str) -> Result<TokenStream, LexError> {
    // Blanks stand in for a shebang, so that offsets and line numbers stay the same.
    let length = text[..shebang_length(text)].trim_end_matches('\n').len();
    (" ".repeat(length) + &text[length..]).parse()
}
