//! Picks the numbers out of any text, so that most items are errors.

use maxmunch::Lexer;

#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
pub enum Token {
    #[regex("[0-9]+")] Integer,
    #[regex(r"[0-9]+\.[0-9]+")] Real,
}
