//! Modes and their stack.

use maxmunch::ErrorKind;

use crate::support::show;

lexer! {
    #[lexer(modes(Inner, Raw), max_depth = 2, skip(" +", mode(Initial, Inner)))]
    enum Token {
        #[token("(", mode(Initial, Inner), push(Inner))] Open,
        #[token(")", mode(Initial, Inner), pop())] Close,
        #[token("!", |_| false, push(Raw))] Refused,
        #[token("`", mode(Inner), switch(Raw))] #[token("`", mode(Raw), switch(Inner))] Tick,
        #[token("[", |lex| lex.push_mode(TokenMode::Raw), mode(Initial, Raw))] ByCallback,
        #[regex("[a-z]+")] Outer,
        #[regex("[a-z]+", mode(Inner))] Word,
        #[regex("[a-z ]+", mode(Raw))] Text,
    }
}

#[test]
fn a_rule_is_active_only_in_its_modes() {
    assert_eq!(show::<Token>("a (b `c d`) e"), "Outer:a Open:( Word:b Tick:` Text:c d Tick:` Close:) Outer:e");
    assert_eq!(show::<Token>("`"), "Unexpected!`");
}

#[test]
fn a_failed_change_leaves_the_mode_alone() {
    assert_eq!(show::<Token>("(((a))b"), "Open:( Open:( TooDeep!( Word:a Close:) Close:) Outer:b");
    assert_eq!(show::<Token>(")a!b"), "Unbalanced!) Outer:a Rejected!! Outer:b");
    assert_eq!(show::<Token>("[[["), "ByCallback:[ ByCallback:[ TooDeep![ Unclosed!");
}

#[test]
fn an_open_stack_gives_one_error_at_the_end() {
    let mut lexer = Token::lexer("(( ");
    let error = lexer.nth(2).unwrap().unwrap_err();
    assert_eq!((error.kind(), error.span(), lexer.next()), (ErrorKind::Unclosed, 3..3, None));
}

#[test]
fn a_parser_can_change_the_mode() {
    let mut lexer = Token::lexer("a b");
    lexer.set_mode(TokenMode::Raw);
    assert_eq!((lexer.next(), lexer.mode(), lexer.next()), (Some(Ok(Token::Text)), TokenMode::Raw, None));
}

#[test]
fn the_default_stack_holds_256() {
    lexer!(#[lexer(modes(In))] enum Deep { #[token("(", mode(Initial, In), push(In))] Open });
    assert_eq!(Deep::lexer(&"(".repeat(300)).take_while(Result::is_ok).count(), 256);
}

#[test]
fn the_deepest_stack_of_many_modes_fits_a_thread_and_keeps_each() {
    lexer! {
        #[lexer(max_depth = 65536, modes(A, B, C, D, E, F, G, H, I, J, K, L, M, N, O, P))]
        enum Deep { #[token("x", mode(Initial, A, B, C, D, E, F, G, H, I, J, K, L, M, N, O, P))] X }
    }
    let test = || {
        let modes = [DeepMode::P, DeepMode::A, DeepMode::Initial];
        let mut lexer = Deep::lexer("xx");
        (0..65_536).for_each(|depth| lexer.push_mode(modes[depth % 3]).unwrap());
        assert_eq!(lexer.push_mode(DeepMode::A).unwrap_err().kind(), ErrorKind::TooDeep);
        for depth in (0..65_535).rev() {
            assert_eq!((lexer.pop_mode(), lexer.mode()), (Ok(()), modes[depth % 3]));
        }
        let mut cursor = lexer.cursor();
        cursor.rewind(cursor.checkpoint());
        assert_eq!(cursor.next(), Some(Ok(Deep::X)));
    };
    let streamed = || assert!(maxmunch::Stream::<Deep, _>::new(&b"x"[..]).next_lexeme().unwrap().is_some());
    // A cursor holds the stack twice, so that it can give a token back.
    for (test, mebibytes) in [(test as fn(), 2), (streamed, 1)] {
        std::thread::Builder::new().stack_size(mebibytes << 20).spawn(test).unwrap().join().unwrap();
    }
}

#[test]
fn a_feed_and_a_stream_change_their_mode_too() {
    let mut feed = maxmunch::Feed::<Token>::new();
    feed.push(b"a b");
    assert_eq!(feed.pop_mode().unwrap_err().kind(), ErrorKind::Unbalanced);
    feed.push_mode(TokenMode::Raw).unwrap();
    assert!(feed.next_lexeme().unwrap().is_none());
    assert_eq!((feed.mode(), feed.mode_depth(), feed.pop_mode()), (TokenMode::Raw, 1, Ok(())));
    assert_eq!(feed.next_lexeme().unwrap().unwrap().token, Ok(Token::Outer));

    let mut stream = maxmunch::Stream::<Token, _>::new(&b"a b"[..]);
    stream.set_mode(TokenMode::Raw);
    assert_eq!((stream.get_ref().len(), stream.get_mut().len()), (3, 3));
    assert_eq!(stream.next_lexeme().unwrap().unwrap().slice(), "a b");
    assert!(stream.into_inner().is_empty());
}

#[test]
fn saved_modes_know_that_the_end_has_been_reported() {
    lexer!(#[lexer(modes(In))] enum List { #[token("[", mode(_), push(In))] Open });
    let (mut saved, mut rest, mut items) = (Default::default(), "[", Vec::new());
    for _ in 0..4 {
        let mut lexer = List::lexer(rest);
        lexer.restore_modes(&saved);
        items.extend(lexer.next().map(|item| item.map_err(|error| error.kind())));
        (saved, rest) = (lexer.save_modes(), lexer.remainder());
    }
    assert_eq!(items, [Ok(List::Open), Err(ErrorKind::Unclosed)]);
    let mut next_line = List::lexer("[");
    next_line.restore_modes(&saved);
    assert_eq!(next_line.count(), 2);
}

#[test]
fn the_end_comes_once_though_each_item_has_a_new_lexer() {
    lexer! {
        #[lexer(modes(Inner))]
        enum Ending { #[token("[", mode(_), push(Inner))] #[token("]", mode(Inner), pop())] Open, #[lexer(end)] End }
    }
    let (mut offset, mut saved) = (0, Default::default());
    let items = std::iter::from_fn(|| {
        let mut lexer = Ending::lexer("[");
        lexer.seek(offset);
        lexer.restore_modes(&saved);
        let item = lexer.next();
        (offset, saved) = (lexer.span().end, lexer.save_modes());
        item
    });
    assert_eq!(Vec::from_iter(items.take(9).map(Result::ok)), [Some(Ending::Open), None, Some(Ending::End)]);
}
