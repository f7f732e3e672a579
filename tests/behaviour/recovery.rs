//! Going on after a mistake: sets and broken tokens as context, what is left open, and `ParserExt`.

use maxmunch::{ErrorKind, Parser, ParserExt};

use crate::support::show_streamed;

#[test]
fn a_broken_token_can_be_the_previous_one() {
    lexer! {
        #[lexer(skip "[ \n]", sets(literal = [Str, invalid(Str), invalid(Raw)], operand = [Name, literal]))]
        enum Go {
            #[regex("[a-z]+")] Name,
            #[regex("\"[a-z]*\"")] #[lexer(invalid("\"[a-z]*"))] Str,
            #[token("`", closed_by = "`")] Raw,
            #[token(":=")] Define,
            #[token("\n", after(operand))] #[lexer(end(after(operand)))] Semicolon,
        }
    }
    let expected = "Name:x Define::= Incomplete!\"abc Semicolon:\n Name:y Define::= Str:\"\" Semicolon:";
    assert_eq!(show_streamed::<Go>("x := \"abc\ny := \"\""), expected);
    assert_eq!(show_streamed::<Go>("x $\n``\n`a"), "Name:x Unexpected!$ Raw:`` Incomplete!`a Semicolon:");
}

lexer! {
    #[lexer(diagnostics, skip r"\s+", modes(Quoted, Command: Initial))]
    enum Shell {
        #[regex("[a-z]+")] Word,
        #[token("\"", push(Quoted), name = "string")] #[token("\"", mode(Quoted), pop())] Quote,
        #[regex("[^\"$]+", mode(Quoted))] Text,
        #[token("$(", mode(_), push(Command), name = "command")] Open,
        #[token(")", mode(Command), pop())] Close,
        #[token("'", closed_by = "'", name = "raw string")] Raw,
    }
}

fn first_error(text: &str) -> (ErrorKind, Option<usize>, String) {
    let error = Shell::lexer(text).find_map(Result::err).unwrap();
    (error.kind(), error.opener(), error.to_string())
}

#[test]
fn an_error_at_the_end_names_the_innermost_thing_that_is_open() {
    use ErrorKind::{Incomplete, Unclosed, Unexpected};
    assert_eq!(first_error("echo \"abc $(ls\n\nfoo"), (Unclosed, Some(10), "unfinished command: expected `)`".into()));
    assert_eq!(first_error("echo \"abc $(ls) d"), (Unclosed, Some(5), "unfinished string: expected `\"`".into()));
    assert_eq!(first_error("echo 'a\nb"), (Incomplete, Some(5), "unfinished raw string: expected `'`".into()));
    assert_eq!(first_error("$( ?"), (Unexpected, None, "unexpected character `?`".into()));
}

#[test]
fn an_opener_is_right_or_unknown_at_any_depth() {
    for depth in 1..40 {
        let text = "$(".repeat(40) + &")".repeat(40 - depth);
        assert_eq!(first_error(&text).1, (depth <= 16).then_some(2 * (depth - 1)), "{depth}");
    }
    let mut lexer = Shell::lexer("$()");
    lexer.nth(1);
    lexer.push_mode(ShellMode::Quoted).unwrap();
    assert_eq!(lexer.next().unwrap().unwrap_err().opener(), None);
}

#[test]
fn the_opener_takes_no_part_in_equality() {
    let [early, late] = ["\"a", " \""].map(|text| Shell::lexer(text).find_map(Result::err).unwrap());
    assert_eq!((early.opener(), late.opener(), early), (Some(0), Some(1), late));
}

lexer! {
    #[derive(Copy)]
    #[lexer(diagnostics, kinds, skip " ", brackets((Open, Close), (Left, Right)), sets(operand = [Name, Str]))]
    enum Token {
        #[token("{")] Open,
        #[token("}")] Close,
        #[token("(")] Left,
        #[token(")")] Right,
        #[token(";")] Semicolon,
        #[regex("[a-z]+")] Name,
        #[regex("'[a-z]*'")] #[lexer(invalid("'[a-z0-9]*'?"))] Str,
        #[regex("#[a-z]*")] #[lexer(trivia)] Comment,
    }
}

/// Where the errors start, and where the parser stops.
fn recovered(text: &str) -> (Vec<usize>, usize) {
    let (mut parser, mut errors) = (Parser::new(Token::lexer(text)), Vec::new());
    parser.recover(Token::Semicolon, |error| errors.push(error.span().start));
    (errors, parser.peek_span().start)
}

#[test]
fn recovery_passes_whole_brackets_and_loses_no_error() {
    assert_eq!(recovered("a @ { b ; } $ ;"), (vec![2, 12], 14));
    assert_eq!(recovered("( { ; @ } ; ) } ;"), (vec![6], 14));
    assert_eq!(recovered("{ ; 'a"), (vec![4], 6));
    assert_eq!(recovered("; a"), (vec![], 0));
}

#[test]
fn a_parser_sees_ahead_past_trivia_and_takes_nothing() {
    let mut parser = Parser::new(Token::lexer("#a b #c #d ( @ )"));
    let kinds = [0, 1, 2, 3, 4].map(|n| parser.peek_nth(n));
    assert_eq!(kinds, [Some(Token::Name), Some(Token::Left), None, Some(Token::Right), None]);
    assert_eq!(parser.trivia_span(), 0..3);
    assert_eq!(parser.expect(Token::OPERAND), Ok(Token::Name));
    assert_eq!(parser.trivia_span(), 4..11);
}

#[test]
fn a_parser_knows_which_token_is_broken() {
    let mut parser = Parser::new(Token::lexer("'1' @ 'a' 'a"));
    let mut next = |()| (parser.peek_invalid(), parser.next()).0;
    assert_eq!([(); 5].map(&mut next), [Some(Token::Str), None, None, Some(Token::Str), None]);
}

#[test]
fn words_stand_in_for_the_list_of_kinds() {
    let mut parser = Parser::new(Token::lexer("} @"));
    assert!(!parser.at(Token::OPERAND));
    let error = parser.expected("an expression");
    assert_eq!((error.span(), error.to_string()), (0..1, "expected an expression, found `}`".into()));
    parser.next();
    assert_eq!(parser.expected("an expression").to_string(), "unexpected character `@`");
}

#[test]
fn looking_ahead_at_each_token_copies_growing_extras_only_after_a_change() {
    thread_local!(static COPIES: std::cell::Cell<usize> = const { std::cell::Cell::new(0) });
    #[derive(Debug, Default, PartialEq)]
    struct Names(Vec<usize>, bool);
    impl Clone for Names {
        fn clone(&self) -> Self {
            COPIES.set(COPIES.get() + 1);
            Self(self.0.clone(), self.1)
        }
    }
    #[derive(maxmunch::Lexer, Clone, Copy, Debug, PartialEq)]
    #[lexer(kinds, extras = Names)]
    enum Word {
        #[regex("[a-z]", |lex| lex.extras.0.push(lex.span().start))] Name,
        #[token("k", when = |names| names.1)] Keyword,
        #[token("1")] One,
        #[token(" ")] #[lexer(trivia)] Blank,
    }
    let rng = &mut fastrand::Rng::with_seed(1);
    let text: String = (0..900).map(|_| rng.choice(["a", "1", " ", "?"]).unwrap()).collect();
    let kinds: Vec<_> = Word::lexer(&text).map(Result::ok).filter(|it| *it != Some(Word::Blank)).collect();
    let mut parser = Parser::new(Word::lexer(&text));
    for index in 0..=kinds.len() {
        for n in (0..rng.usize(..3)).map(|_| rng.usize(..9)).collect::<Vec<_>>() {
            assert_eq!(parser.peek_nth(n), kinds.get(index + n).copied().flatten());
        }
        parser.next();
    }
    assert_eq!((COPIES.get(), parser.extras_mut().0.len()), (1, text.matches('a').count()));

    let mut parser = Parser::new(Word::lexer("1k"));
    assert_eq!(parser.peek_nth(1), Some(Word::Name));
    parser.extras_mut().1 = true;
    assert_eq!(parser.peek_nth(1), Some(Word::Keyword));
}

lexer! {
    #[derive(Copy)]
    #[lexer(kinds, skip " +", skip "#.*", brackets((Open, Close), (Begin, End)))]
    #[lexer(sets(sign = [Plus, Minus] as "a sign", operator = [sign, And] as "an operator"))]
    enum Nested {
        #[token("\n")] #[lexer(newline)] Line,
        #[lexer(indent)] In,
        #[lexer(dedent)] Out,
        #[token("(")] Open, #[token(")")] Close, #[token("{")] Begin, #[token("}")] End,
        #[token(";")] Semicolon, #[token("+")] Plus, #[token("-")] Minus,
        #[token("and")] #[token("&&")] And,
        #[regex("[a-z]")] Name,
    }
}

#[test]
fn recovery_matches_pairs_and_blocks() {
    let stop = |text, taken: usize, kind| {
        let mut parser = Parser::new(Nested::lexer(text));
        parser.nth(taken - 1);
        parser.recover(kind, drop);
        parser.peek_span()
    };
    assert_eq!(stop("{ f ( a ; b ; } { c ; } d ;", 1, Nested::Semicolon), 14..15);
    assert_eq!(stop("a ( { ; ) ; b", 1, Nested::Semicolon), 10..11);
    assert_eq!(stop("a\n b\n  c\n d\ne", 3, Nested::Out), 12..12);
    assert_eq!(stop("a\n b\nc ;", 3, Nested::Semicolon), 5..5);
}

#[test]
fn trivia_start_at_the_last_token_that_has_text() {
    let text = "a\n b\n# doc\nc";
    let mut parser = Parser::new(Nested::lexer(text));
    assert_eq!(parser.nth(5), Some(Ok(Nested::Out)));
    assert_eq!(&text[parser.trivia_span()], "# doc\n");
}

#[test]
fn a_whole_set_is_called_by_its_words_and_a_kind_knows_its_texts() {
    use maxmunch::Kind;
    let mut parser = Parser::new(Nested::lexer("a"));
    assert_eq!(parser.expect(Nested::Plus).unwrap_err().to_string(), "expected `+`, found name");
    assert_eq!(parser.expect(Nested::Minus).unwrap_err().to_string(), "expected a sign, found name");
    parser.at(Nested::OPERATOR);
    assert_eq!(parser.expect(Nested::Close).unwrap_err().to_string(), "expected an operator or `)`, found name");
    assert_eq!([Nested::And, Nested::Plus, Nested::Name].map(Kind::texts), [&["and", "&&"][..], &["+"], &[]]);
}
