//! Keeps a lossless rowan tree of S-expressions in step with a text that is being edited.
//!
//! `cargo run -p rowan-example`

use std::ops::Range;

use maxmunch::{Kind, Lexer, Tokens, TokensError};
use rowan::{GreenNode, GreenNodeBuilder, Language, SyntaxKind, SyntaxNode};

/// Nothing is skipped, not even a byte-order mark.
#[rustfmt::skip]
#[derive(Lexer, Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[lexer(kinds(macro = T), keep_bom)]
enum Syntax {
    #[regex(r"\s+")] Space,
    #[regex(r";[^\r\n]*")] Comment,
    #[regex(r"[\w+*/<=>-]+")] Atom,
    #[regex(r#""[^"]*""#)] Text,
    #[token("(")] Open,
    #[token(")")] Close,
    Error, List, Root,
}

impl Language for Syntax {
    type Kind = Self;

    fn kind_from_raw(raw: SyntaxKind) -> Self {
        Self::ALL[usize::from(raw.0)]
    }

    fn kind_to_raw(kind: Self) -> SyntaxKind {
        SyntaxKind(kind.index() as u16)
    }
}

struct Document {
    text: String,
    tokens: Tokens<Syntax>,
}

impl Document {
    fn new(text: &str) -> Result<Self, TokensError> {
        Ok(Self { text: text.into(), tokens: Tokens::new(text)? })
    }

    /// Gives the indices of the new tokens.
    fn edit(&mut self, removed: Range<usize>, inserted: &str) -> Result<Range<usize>, TokensError> {
        self.text.replace_range(removed.clone(), inserted);
        Ok(self.tokens.edit(&self.text, removed, inserted.len())?.inserted())
    }

    fn parse(&self) -> GreenNode {
        let (mut builder, mut depth) = (GreenNodeBuilder::new(), 0);
        builder.start_node(Syntax::kind_to_raw(Syntax::Root));
        for (token, span) in &self.tokens {
            let kind = token.unwrap_or(Syntax::Error);
            if kind == T!['('] {
                builder.start_node(Syntax::kind_to_raw(Syntax::List));
                depth += 1;
            }
            builder.token(Syntax::kind_to_raw(kind), &self.text[span]);
            if kind == T![')'] && depth > 0 {
                builder.finish_node();
                depth -= 1;
            }
        }
        (0..=depth).for_each(|_| builder.finish_node());
        builder.finish()
    }

    fn tree(&self) -> SyntaxNode<Syntax> {
        SyntaxNode::new_root(self.parse())
    }
}

fn main() -> Result<(), TokensError> {
    let mut document = Document::new("(add 1 2) ; sum")?;
    for (removed, inserted) in [(7..8, "(neg 3)"), (0..0, "\""), (0..1, "")] {
        let changed = document.edit(removed, inserted)?;
        let is_lossless = document.tree().text() == document.text.as_str();
        println!(
            "{}\n    new tokens: {changed:?}; the tree's text is the file's: {is_lossless}",
            document.text
        );
    }
    println!("{:#?}", document.tree());
    Ok(())
}

#[test]
fn the_trees_text_is_the_files_after_every_edit() {
    let mut document = Document::new(&"\u{FEFF}(a (b \"c\")) ; d\r\n".repeat(50)).unwrap();
    for (round, inserted) in
        ["(", "\"", ";", "é?", ")", "\n", ""].into_iter().cycle().take(200).enumerate()
    {
        let (at, first) = document.text.char_indices().nth(round * 37 % 500).unwrap();
        document.edit(at..at + first.len_utf8() * (round % 2), inserted).unwrap();
        assert_eq!(document.tree().to_string(), document.text);
        assert_eq!(document.parse(), Document::new(&document.text).unwrap().parse());
    }
}
