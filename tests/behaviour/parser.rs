//! `Parser` and `SyntaxError`.

use maxmunch::{ErrorKind, Lexer, Parser, SyntaxError};

lexer! {
    #[lexer(kinds(macro = T), extras = usize, modes(Raw, Inner: Initial))]
    enum Token<'s> {
        #[token("let")] Let,
        #[token(",")] Comma,
        #[token("(", push(Inner))] Open,
        #[token(")", pop())] Close,
        #[regex("[0-9]+", |lex| { lex.extras += 1; lex.slice().parse() })] #[lexer(name = "a number")] Int(u64),
        #[regex("[a-z]+")] #[lexer(name = "a name")] Name(&'s str),
        #[regex(r"\s+")] #[lexer(trivia)] Blank,
        #[regex(".+", mode(Raw))] Rest(&'s str),
    }
}

const OPERAND: TokenSet = TokenSet::of(&[TokenKind::Int, TokenKind::Name]);

fn parser(text: &str) -> Parser<'_, Token<'_>> {
    Parser::new(Token::lexer(text))
}

#[test]
fn an_error_lists_all_that_was_asked_for_at_its_token() {
    let mut parser = parser(" 1 let");
    assert!(!parser.at(T!['(']));
    assert_eq!(parser.expect(OPERAND), Ok(Token::Int(1)));
    assert_eq!((parser.eat(T![')']), parser.peek()), (None, Some(T![let])));
    let error: SyntaxError<TokenKind> = parser.expect(T![,]).unwrap_err();
    assert_eq!(error.to_string(), "expected `,` or `)`, found `let`");
    assert_eq!((error.span(), error.expected(), error.found(), error.lexical()), (3..6, TokenSet::of(&[T![,], T![')']]), Some(T![let]), None));
    assert_eq!((parser.span(), parser.slice(), parser.unexpected()), (1..2, "1", error));
    assert_eq!(parser.expect_end().unwrap_err().to_string(), "expected `,`, `)` or the end of the input, found `let`");
    assert_eq!((parser.next(), parser.expect_end(), parser.next(), parser.slice()), (Some(Ok(Token::Let)), Ok(()), None, "let"));
    assert_eq!(parser.unexpected().to_string(), "did not expect the end of the input");
    let error = parser.expect(OPERAND).unwrap_err();
    assert_eq!((error.span(), &*error.to_string()), (6..6, "expected a number or a name, found the end of the input"));
}

#[test]
fn a_lexical_error_stands_until_it_is_skipped() {
    let mut parser = parser("? 1 ! , a ");
    assert_eq!(parser.peek(), None);
    let error = parser.expect_end().unwrap_err();
    assert_eq!((error.found(), error.lexical().map(|it| it.kind())), (None, Some(ErrorKind::Unexpected)));
    assert_eq!(error.to_string(), error.lexical().unwrap().to_string());
    parser.skip_to(T![,]);
    assert_eq!((parser.slice(), parser.peek_span()), ("!", 6..7));
    parser.skip_to(T![let]);
    assert_eq!((parser.slice(), parser.expect_end()), ("a", Ok(())));
}

#[test]
fn an_error_type_need_not_be_displayed_and_the_token_for_the_end_is_the_end() {
    lexer! {
        #[derive(Copy)]
        #[lexer(kinds, error = (), utf8 = false)]
        enum Plain { #[token("a")] A, #[token("b")] B, #[lexer(end)] End }
    }
    let mut parser = Parser::new(Plain::lexer(b"\xFFa"));
    assert_eq!(parser.expect(Plain::A).unwrap_err().to_string(), "expected `a`, found an invalid token");
    parser.skip_to(Plain::B);
    assert_eq!((parser.slice(), parser.expect_end(), parser.eat(Plain::End)), (&b"a"[..], Ok(()), Some(Plain::End)));
    assert_eq!(parser.expect_end(), Ok(()));
}

#[test]
fn a_peeked_token_is_given_back_before_the_lexer_changes() {
    for (text, rest) in [("a (b", " (b"), ("a 12", " 12"), ("a?", "?")] {
        let mut parser = parser(text);
        parser.eat(OPERAND);
        parser.at(T![let]);
        let lex = parser.lexer_mut();
        assert_eq!((lex.slice(), lex.mode_depth(), lex.extras), ("a", 0, 0));
        lex.set_mode(TokenMode::Raw);
        assert_eq!(parser.unexpected().expected(), TokenSet::EMPTY);
        assert_eq!((parser.eat(TokenKind::Rest), parser.expect_end()), (Some(Token::Rest(rest)), Ok(())));
    }
}

#[test]
fn a_token_is_given_back_even_if_its_callback_replaced_the_lexer() {
    lexer! {
        #[derive(Copy)]
        #[lexer(kinds)]
        enum Swapping { #[regex("é+")] Letters, #[token("!", |lex| *lex = Lexer::new(""))] Swap }
    }
    let mut parser = Parser::new(Swapping::lexer("éé!"));
    parser.next();
    assert_eq!((parser.peek(), parser.slice()), (Some(Swapping::Swap), "éé"));
    assert_eq!((parser.lexer_mut().slice(), parser.lexer().remainder()), ("éé", "!"));
}

#[test]
fn a_parser_goes_on_in_a_lexer_that_is_put_in_place_of_its_own() {
    lexer!(#[derive(Copy)] #[lexer(kinds)] enum Letters { #[regex("[a-zé]")] One });
    let mut parser = Parser::new(Letters::lexer("a"));
    *parser.lexer_mut() = Letters::lexer("éb");
    assert_eq!((parser.eat(Letters::One), parser.peek(), parser.slice()), (Some(Letters::One), Some(Letters::One), "é"));
    assert_eq!(parser.lexer_mut().remainder(), "b");
}

#[test]
fn a_checkpoint_restores_the_modes_the_extras_and_what_was_expected() {
    let mut parser = parser("a (1)");
    parser.next();
    parser.at(T![,]);
    let checkpoint = parser.checkpoint();
    assert_eq!((parser.by_ref().count(), parser.lexer().extras), (3, 1));
    parser.rewind(checkpoint);
    assert_eq!((parser.slice(), parser.lexer().extras, &*parser.unexpected().to_string()), ("a", 0, "expected `,`, found `(`"));
    assert_eq!(parser.lexer_mut().mode_depth(), 0);
}

#[test]
fn a_token_whose_callback_has_run_on_extras_that_own_memory_is_not_given_back() {
    lexer! {
        #[derive(Copy)]
        #[lexer(kinds, extras = Vec<u8>, modes(Raw), skip " ", skip("~", |_| ()))]
        enum Block {
            #[token("{", |lex| lex.extras.push(1))] Open,
            #[token("}", |lex| lex.extras.pop().is_some())] Close,
            #[regex("[a-z]+", followed_by = " ")] Name,
            #[regex(".+", mode(Raw))] Rest,
            #[lexer(end(|lex| _ = lex.extras.pop(), when = |open| !open.is_empty()))] Dedent,
        }
    }
    for (text, second, depth) in [("{ }", Block::Close, 0), ("{", Block::Dedent, 0), ("{~a ", Block::Name, 1)] {
        let mut parser = Parser::new(Block::lexer(text));
        assert!(parser.next().is_some() && parser.try_lexer_mut().is_some());
        let (span, checkpoint) = (parser.peek_span(), parser.checkpoint());
        assert!(parser.try_lexer_mut().is_none());
        parser.rewind(checkpoint);
        assert!(parser.try_lexer_mut().is_none());
        assert_eq!((parser.extras_mut().len(), parser.slice()), (depth, "{"));
        assert_eq!((parser.next(), parser.span()), (Some(Ok(second)), span));
    }
    let mut parser = Parser::new(Block::lexer("{ a }"));
    assert_eq!((parser.eat(Block::Open), parser.peek()), (Some(Block::Open), Some(Block::Name)));
    parser.extras_mut().push(2);
    parser.try_lexer_mut().unwrap().set_mode(BlockMode::Raw);
    assert_eq!((parser.next(), parser.slice(), parser.extras_mut().len()), (Some(Ok(Block::Rest)), " a }", 2));
}

#[test]
fn large_extras_are_restored_to_what_they_were_before_the_first_callback() {
    lexer! {
        #[derive(Copy)]
        #[lexer(kinds, extras = [u8; 999], skip(" ", |lex| lex.extras[998] += 1))]
        enum Wide { #[token("a", |lex| lex.extras[0] += 1)] A, #[token("b")] B }
    }
    let mut parser = Parser::new(Wide::lexer_with_extras("  ab", [0; 999]));
    assert_eq!((parser.peek(), parser.lexer_mut().extras), (Some(Wide::A), [0; 999]));
    assert_eq!((parser.next(), parser.peek()), (Some(Ok(Wide::A)), Some(Wide::B)));
    parser.extras_mut()[1] = 7;
    let extras = parser.lexer_mut().extras;
    assert_eq!([extras[0], extras[1], extras[998]], [1, 0, 2]);
}

#[test]
fn an_effect_through_a_shared_cell_happens_once() {
    lexer! {
        #[derive(Copy)]
        #[lexer(kinds, extras = &'s std::cell::Cell<u8>)]
        enum Counted { #[token("a", |lex| lex.extras.set(lex.extras.get() + 1))] A }
    }
    let count = std::cell::Cell::new(0);
    let mut parser = Parser::new(Counted::lexer_with_extras("a", &count));
    parser.peek();
    assert!(parser.try_lexer_mut().is_none());
    assert_eq!((parser.count(), count.get()), (1, 1));
}

#[test]
fn a_variant_is_known_by_each_text_and_shown_by_its_usual_one() {
    use maxmunch::Kind;
    lexer! {
        #[derive(Copy)]
        #[lexer(kinds(macro = K))]
        enum Go {
            #[regex("[a-z]+")] Name,
            #[token(";")] #[token("\n", after(Name))] #[token("|", after(Name))] Semicolon,
            #[token("\r")] Return,
            #[token("\r\n")] Windows,
            #[token("|")] #[token("or")] Or,
        }
    }
    assert_eq!([K![;], K!['\n'], K![or]], [Go::Semicolon, Go::Semicolon, Go::Or]);
    assert_eq!([";", "\n", "|", "or"].map(Go::from_text), [Some(Go::Semicolon), Some(Go::Semicolon), None, Some(Go::Or)]);
    let error = Parser::new(Go::lexer("\r")).expect(GoSet::of(&[K![;], Go::Windows])).unwrap_err();
    assert_eq!(error.to_string(), r"expected `;` or `\r\n`, found carriage return");
}
