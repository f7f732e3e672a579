//! XML and HTML, with a mode for the inside of a tag.

use maxmunch::Lexer;

#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(modes(Tag), skip(r"[ \t\r\n]+", mode(Tag)))]
pub enum Token {
    #[regex("[^<&]+")] Text,
    #[regex("&#?[A-Za-z0-9]+;")] Entity,
    #[regex("<!--([^-]|-[^-])*-->")] Comment,
    #[regex("<[!?][A-Za-z][^>]*>")] Declaration,
    #[token("<", switch(Tag))] Open,
    #[token("</", switch(Tag))] OpenEnd,
    #[regex("[A-Za-z_:][-A-Za-z0-9_:.]*", mode(Tag))] Name,
    #[token("=", mode(Tag))] Equals,
    #[regex(r#""[^"]*"|'[^']*'"#, mode(Tag))] Value,
    #[token(">", mode(Tag), switch(Initial))] Close,
    #[token("/>", mode(Tag), switch(Initial))] CloseEmpty,
}
