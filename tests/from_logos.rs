//! What `maxmunch-logos` takes beyond logos 0.16: older forms, and our own options.

use logos::Logos;

#[test]
fn ascii_case_folds_nothing_else() {
    #[derive(Logos, Debug, PartialEq)]
    enum Token {
        #[token("ké", ignore(ascii_case))]
        Word,
        #[regex("s[^a-z]", ignore(ascii_case))]
        Pair,
    }
    let is_one = |text| matches!(Token::lexer(text).collect::<Vec<_>>()[..], [Ok(_)]);
    assert_eq!(
        ["Ké", "S\u{212A}", "kÉ", "\u{212A}é", "sA", "ſ1"].map(is_one),
        [true, true, false, false, false, false]
    );
}

#[test]
fn bytes_are_named_or_implied() {
    #[derive(Logos, Debug, PartialEq)]
    #[logos(source = [u8], export_dir = "graphs")]
    enum Named {
        #[token("a")]
        A,
    }
    #[derive(Logos, Debug, PartialEq)]
    enum Implied<'s> {
        #[regex(b"[^a]+")]
        Rest(&'s [u8]),
    }
    assert_eq!(Named::lexer(b"a\xFF").collect::<Vec<_>>(), [Ok(Named::A), Err(())]);
    assert_eq!(Implied::lexer(b"\xFFb").next(), Some(Ok(Implied::Rest(b"\xFFb"))));
}

#[test]
fn a_rule_that_can_be_empty_matches_the_rest() {
    #[derive(Logos, Debug, PartialEq)]
    #[logos(skip " *")]
    enum Token {
        #[regex("(ab)*")]
        Pairs,
    }
    let items: Vec<_> = Token::lexer("abab a?").spanned().collect();
    assert_eq!(items, [(Ok(Token::Pairs), 0..4), (Err(()), 5..6), (Err(()), 6..7)]);
}

#[test]
fn modes_and_streams_can_be_taken_up() {
    #[derive(Logos, Debug, PartialEq)]
    #[logos(modes(Text), error = ())]
    enum Token<'s> {
        #[token("'", push(Text))]
        #[token("'", mode(Text), pop())]
        Quote,
        #[regex("[a-z]+", mode(Text), followed_by = "'")]
        Word(&'s str),
    }
    let mut stream = maxmunch::Stream::<Token, _>::new(&b"'ab'"[..]);
    stream.next_lexeme().unwrap();
    assert_eq!(stream.mode(), TokenMode::Text);
    assert_eq!(stream.next_lexeme().unwrap().unwrap().token, Ok(Token::Word("ab")));
    assert!(maxmunch::Lexer::<Token>::new("'").cursor().eat(&Token::Quote));
}

#[test]
fn wide_classes_of_older_byte_lexers_take_any_byte() {
    macro_rules! lengths {
        ($input:expr, $(#[$option:meta])* $($more:literal)?) => {{
            #[derive(Logos)]
            $(#[$option])*
            enum Token {
                #[regex("#[^\n]*")]
                #[regex("'[^']'")]
                #[regex(r#""([^"\\]|\\.)*""#)]
                #[regex("![^é]")]
                $(#[token($more)])?
                Any,
            }
            Token::lexer($input).spanned().map(|it| it.0.map(|_| it.1.len()).ok()).collect::<Vec<_>>()
        }};
    }
    let input = b"'\xE9''\xC3\xA9'\"\xFF\\\xFE\"#caf\xE9";
    let whole = [Some(3), Some(4), Some(5), Some(5)];
    assert_eq!(lengths!(input, #[logos(source = [u8])]), whole);
    assert_eq!(lengths!(input, b"\xFF\0"), whole);
    assert_eq!(lengths!(b"!\xFF", #[logos(source = [u8])]), [None, None]);
    assert_eq!(lengths!(b"#caf\xE9", #[logos(utf8 = false)]), [Some(4), None]);
}

#[test]
fn a_source_may_be_an_owner_or_an_alias() {
    macro_rules! first {
        ($source:ty, $input:expr) => {{
            #[derive(Logos)]
            #[logos(source = $source)]
            enum Token {
                #[regex("[^ ]+")]
                Word,
            }
            let mut lex = Token::lexer($input);
            lex.next();
            lex.slice().to_owned()
        }};
    }
    type Bytes = [u8];
    let (text, bytes) = (String::from("é b"), b"\xFF b".to_vec());
    assert_eq!([first!(String, &text), first!(&str, &"é"), first!(Box<str>, &text)], ["é"; 3]);
    assert_eq!(
        [first!(Bytes, &bytes), first!(Vec<u8>, &bytes), first!(&[u8; 3], b"\xFF b")],
        [[0xFF]; 3]
    );
}

#[test]
fn a_callback_may_declare_the_usual_lifetime_itself() {
    #[derive(Logos, Debug, PartialEq)]
    enum Token<'a> {
        #[regex("[a-z]+", |lex| {
            fn first<'s, 'a: 's>(text: &'a str) -> &'s str { &text[..1] }
            first(lex.slice())
        })]
        Initial(&'a str),
    }
    assert_eq!(Token::lexer("ab").next(), Some(Ok(Token::Initial("a"))));
}

#[test]
fn kinds_and_diagnostics_work_under_logoss_names() {
    use logos::Logos;
    use maxmunch::Parser;

    #[derive(Logos, Debug, PartialEq)]
    #[logos(kinds(macro = T))]
    enum Token {
        #[token("+")]
        Plus,
        #[regex("[0-9]+", |lex| lex.slice().parse().ok())]
        Int(u8),
        #[token(" ")]
        #[logos(trivia)]
        Blank,
    }
    let mut parser = Parser::new(Token::lexer("1 ?"));
    assert_eq!(parser.expect(TokenKind::Int), Ok(Token::Int(1)));
    assert_eq!(
        parser.expect(T![+]).unwrap_err().to_string(),
        "expected `+`, found an invalid token"
    );

    #[derive(Logos, Debug)]
    #[logos(diagnostics)]
    enum Explained {
        #[token("(*", closed_by = "*)", nested)]
        Comment,
    }
    assert_eq!(
        Explained::lexer("(*").next().unwrap().unwrap_err().to_string(),
        "unfinished comment: expected `*)`"
    );
}
