//! Keeps a lossless rowan tree of S-expressions in step with a text that is being edited.
//!
//! `cargo run -p rowan-example`

use maxmunch::{Document, Kind, Lexer, TokensError};
use rowan::{GreenNodeBuilder, Language, SyntaxKind, SyntaxNode};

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

fn tree(document: &Document<Syntax>) -> SyntaxNode<Syntax> {
    let (mut builder, mut depth) = (GreenNodeBuilder::new(), 0);
    builder.start_node(Syntax::kind_to_raw(Syntax::Root));
    for (token, span) in document.tokens() {
        let kind = token.unwrap_or(Syntax::Error);
        if kind == T!['('] {
            builder.start_node(Syntax::kind_to_raw(Syntax::List));
            depth += 1;
        }
        builder.token(Syntax::kind_to_raw(kind), &document.text()[span]);
        if kind == T![')'] && depth > 0 {
            builder.finish_node();
            depth -= 1;
        }
    }
    (0..=depth).for_each(|_| builder.finish_node());
    SyntaxNode::new_root(builder.finish())
}

fn main() -> Result<(), TokensError> {
    let mut document = Document::new("(add 1 2) ; sum")?;
    for (removed, inserted) in [(7..8, "(neg 3)"), (0..0, "\""), (0..1, "")] {
        let changed = document.replace(removed, inserted)?.inserted();
        println!("{}\n    new tokens: {changed:?}", tree(&document).text());
    }
    println!("{:#?}", tree(&document));
    Ok(())
}

#[test]
fn the_trees_text_is_the_files_after_every_edit() {
    let mut document = Document::new(&"\u{FEFF}(a (b \"c\")) ; d\r\n".repeat(50)).unwrap();
    for (round, inserted) in
        ["(", "\"", ";", "é?", ")", "\n", ""].into_iter().cycle().take(200).enumerate()
    {
        let (at, first) = document.text().char_indices().nth(round * 37 % 500).unwrap();
        document.replace(at..at + first.len_utf8() * (round % 2), inserted).unwrap();
        assert_eq!(tree(&document).to_string(), document.text());
        assert_eq!(tree(&document).green(), tree(&Document::new(document.text()).unwrap()).green());
    }
}
