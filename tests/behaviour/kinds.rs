//! `#[lexer(kinds)]`: kinds, their sets and their macro.

use maxmunch::{HasKind, Kind};

mod syntax {
    lexer! {
        #[lexer(kinds(macro = T), modes(Inner: Initial))]
        pub enum Token<'s> {
            #[token("let")] Let,
            #[token("+=")] Add,
            #[token("(")] #[token("(", mode(Inner), push(Inner))] Open,
            #[token("\"")] Quote,
            #[token("`")] Tick,
            #[token("$")] Dollar,
            #[token("_")] Wildcard,
            #[token("#if")] Directive,
            #[token("not in")] NotIn,
            #[token("//")] Floor,
            #[token("<")] #[token(">")] Angle,
            #[regex("[0-9]+")] #[lexer(name = "a number")] Int(u64),
            #[regex("[a-z]+")] LongName(&'s str),
            #[regex(r"\s+")] #[lexer(trivia)] Blank,
        }
    }
}

use syntax::{T, Token, TokenKind, TokenSet};

#[test]
fn a_kind_is_the_variant_without_its_fields() {
    let kinds: Vec<_> = Token::lexer("let a 1").map(|token| token.unwrap().kind()).collect();
    assert_eq!(kinds, [TokenKind::Let, TokenKind::Blank, TokenKind::LongName, TokenKind::Blank, TokenKind::Int]);
    for (index, &kind) in TokenKind::ALL.iter().enumerate() {
        assert_eq!((kind.index(), TokenKind::from_index(index)), (index, Some(kind)));
        assert_eq!(kind.text().and_then(TokenKind::from_text), kind.text().map(|_| kind));
        assert_eq!((kind.is_keyword(), kind.is_trivia()), (kind == TokenKind::Let, kind == TokenKind::Blank));
    }
    assert_eq!((TokenKind::ALL.len(), TokenKind::from_index(14)), (14, None));
    assert_eq!([TokenKind::Open, TokenKind::Angle, TokenKind::Int].map(Kind::text), [Some("("), None, None]);
    assert_eq!(["", "Let", "lett", "1"].map(TokenKind::from_text), [None; 4]);
    assert_eq!(["<", ">"].map(TokenKind::from_text), [Some(TokenKind::Angle); 2]);
    let named = [TokenKind::Add, TokenKind::Tick, TokenKind::Int, TokenKind::LongName];
    assert_eq!(named.map(Kind::name), ["+=", "`", "a number", "long name"]);
    assert_eq!(TokenKind::Add.to_string(), "`+=`");
}

#[test]
fn the_macro_needs_no_other_name_and_works_in_patterns_and_constants() {
    mod elsewhere {
        pub fn describe<T: maxmunch::Kind>(other: T) -> (&'static str, &'static str) {
            (maxmunch::Kind::name(super::syntax::T![+=]), other.name())
        }
    }
    assert_eq!(elsewhere::describe(T![let]), ("+=", "let"));
    const ALL: [TokenKind; 10] = [T![let], T![+=], T!['('], T!['"'], T!["`"], T![$], T![_], T![#if], T!["not in"], T!["//"]];
    assert_eq!(ALL, TokenKind::ALL[..10]);
    assert_eq!((T!["("].text(), T!["\""]), (Some("("), TokenKind::Quote));
    assert_eq!(ALL.map(|kind| matches!(kind, T![let] | T!['('])).iter().filter(|&&it| it).count(), 2);
}

#[test]
fn sets_are_constants() {
    const OPERAND: TokenSet = TokenSet::of(&[TokenKind::LongName, TokenKind::Int]);
    const START: TokenSet = OPERAND.union(TokenSet::of(&[T![let]]));
    const { assert!(START.contains(T![let]) && !OPERAND.contains(T![let])) };
    assert!(START.iter().eq([TokenKind::Let, TokenKind::Int, TokenKind::LongName]));
    assert_eq!(START.into_iter().collect::<TokenSet>(), START);
    assert_eq!([START, OPERAND, TokenSet::EMPTY].map(|set| set.to_string()), ["`let`, a number or long name", "a number or long name", "nothing"]);
    assert_eq!(format!("{OPERAND:?}"), r#"{"a number", "long name"}"#);
}

#[test]
fn an_enum_without_fields_is_its_own_kind() {
    lexer! {
        #[derive(Copy)]
        #[lexer(kinds(name = Tag, set = Tags, macro = tag), utf8 = false)]
        #[repr(u16)]
        enum Syntax {
            #[token("a")] A = 7,
            #[cfg(any())] #[token("b")] Absent,
            #[token(b"\xFF")] High = 300,
            Root = 2,
        }
    }
    assert_eq!(Tag::ALL, [tag![a], Syntax::High, Syntax::Root.kind()]);
    assert_eq!((Syntax::Root.index(), Syntax::High.text(), Syntax::High.name()), (2, None, r"\xff"));
    assert!(Tags::of(&[Syntax::High]).iter().eq([Syntax::High]));
}

#[test]
fn a_text_is_found_in_each_case_that_its_rule_takes() {
    lexer! {
        #[derive(Copy)]
        #[lexer(kinds, ignore(case), modes(Other))]
        enum Sql {
            #[token("ask")] Ask,
            #[token("Größe")] Size,
            #[token("kö", ignore(ascii_case))] Ascii,
            #[token(b"sk")] Bytes,
            #[token("ask", mode(Other))] Again,
        }
    }
    for text in ["ask", "ASK", "aſ\u{212A}", "GRÖẞE", "größe", "GRÖSSE", "Kö", "kÖ", "\u{212A}ö", "SK", "ſk"] {
        let mut lex = Sql::lexer(text);
        assert_eq!(Sql::from_text(text), lex.next().unwrap().ok().filter(|_| lex.remainder().is_empty()), "{text}");
    }
    assert!(Sql::Size.is_keyword());
}

#[test]
fn a_generic_enum_has_one_enum_of_kinds() {
    lexer! {
        #[lexer(kinds, type S = &str)]
        enum Generic<S, const N: usize> {
            #[regex("[a-z]+")] Word(S),
            Bytes { all: [u8; N] },
        }
    }
    assert_eq!(Generic::<&str, 1>::lexer("a").next().unwrap().unwrap().kind(), GenericKind::Word);
    assert_eq!(Generic::<String, 0>::Bytes { all: [] }.kind(), GenericKind::Bytes);
}

#[test]
fn variants_may_have_the_names_of_the_traits_members() {
    lexer! {
        #[lexer(kinds(macro = K))]
        pub enum Clashing { #[token("set")] Set, #[token("kind")] Kind(String), #[token("1")] One }
    }
    let index = |kind| match kind { K![set] => 0, K![kind] => 1, K![1] => 2 };
    assert!(Clashing::lexer("setkind1").map(|token| index(token.unwrap().kind())).eq(0..3));
}
