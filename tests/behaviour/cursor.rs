//! `cursor` and `triples`.

lexer! {
    #[lexer(extras = usize, skip " ")]
    enum Token {
        #[regex("[a-z]+", |lex| lex.extras += 1)] Name,
        #[token("+")] Plus,
    }
}

#[test]
fn peeking_keeps_the_span_and_runs_a_callback_once() {
    let mut cursor = Token::lexer("+ ab").cursor();
    assert!(!cursor.eat(&Token::Name) && cursor.eat(&Token::Plus));
    assert_eq!(cursor.peek(), Some(&Ok(Token::Name)));
    assert_eq!((cursor.peek_span(), cursor.span(), cursor.slice()), (2..4, 0..1, "+"));
    assert_eq!(cursor.next_if(Result::is_err), None);
    assert_eq!((cursor.next(), cursor.slice(), cursor.lexer().extras), (Some(Ok(Token::Name)), "ab", 1));
    assert_eq!((cursor.peek_span(), cursor.span(), cursor.next()), (4..4, 2..4, None));
}

#[test]
fn rewinding_restores_the_place_and_the_extras() {
    let mut cursor = Token::lexer("a + b").cursor();
    cursor.next();
    cursor.peek();
    let checkpoint = cursor.checkpoint();
    assert_eq!((cursor.by_ref().count(), cursor.lexer().extras), (2, 2));
    cursor.rewind(checkpoint);
    assert_eq!((cursor.slice(), cursor.lexer().extras, cursor.next()), ("a", 1, Some(Ok(Token::Plus))));
}

#[test]
fn triples_put_each_token_between_its_offsets() {
    let triples: Vec<_> = Token::lexer("ab ?+").triples().map(|item| item.map_err(|e| e.span())).collect();
    assert_eq!(triples, [Ok((0, Token::Name, 2)), Err(3..4), Ok((4, Token::Plus, 5))]);
}

#[test]
fn a_peeked_token_is_lexed_again_in_a_new_mode() {
    lexer! {
        #[lexer(extras = usize, modes(Raw))]
        enum Code { #[token("raw")] Keyword, #[regex("[0-9]+", |lex| lex.extras += 1)] Number, #[regex(".+", mode(Raw))] Rest }
    }
    let mut cursor = Code::lexer("raw12 ab").cursor();
    assert!(cursor.eat(&Code::Keyword) && cursor.peek() == Some(&Ok(Code::Number)));
    assert_eq!((cursor.try_lexer_mut().is_none(), *cursor.extras_mut()), (true, 1));
    cursor.lexer_mut().set_mode(CodeMode::Raw);
    assert_eq!((cursor.slice(), cursor.lexer().extras), ("raw", 0));
    assert_eq!((cursor.next(), cursor.slice()), (Some(Ok(Code::Rest)), "12 ab"));
}

#[test]
fn giving_a_token_back_restores_the_extras_whatever_that_token_is() {
    lexer!(#[lexer(extras = u8)] enum Letter { #[token("a", |_| ())] Called, #[token("b")] Plain });
    for text in ["a", "b"] {
        let mut cursor = Letter::lexer(text).cursor();
        *cursor.extras_mut() = 1;
        cursor.peek();
        *cursor.extras_mut() = 7;
        assert_eq!(cursor.lexer_mut().extras, 1);
    }
}
