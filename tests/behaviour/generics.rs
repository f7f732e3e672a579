//! Enums with lifetimes, types and constants as parameters.

use std::marker::PhantomData;
use std::str::FromStr;

use maxmunch::{Lex, Lexer, Stream};

#[test]
fn type_parameters_are_filled_in_or_stay_generic() {
    lexer! {
        #[lexer(type S = &str)]
        enum Token<S, N: FromStr, const SIZE: usize> where S: AsRef<str> {
            #[regex("[a-z]+")] Word(S),
            #[regex("[0-9]+", |lex| lex.slice().parse().ok().filter(|_| lex.slice().len() <= SIZE))] Number(N),
        }
    }
    let tokens: Vec<_> = Token::<_, u8, 2>::lexer("a12b123").map(Result::ok).collect();
    assert_eq!(tokens, [Some(Token::Word("a")), Some(Token::Number(12)), Some(Token::Word("b")), None]);
    let mut stream = Stream::<Token<&str, u8, 2>, _>::new(&b"ab"[..]);
    assert_eq!(stream.next_lexeme().unwrap().unwrap().token, Ok(Token::Word("ab")));
}

#[test]
fn one_of_several_lifetimes_is_the_inputs() {
    lexer! {
        #[lexer(lifetime = 'input, extras = &'names str)]
        enum Token<'names, 'input> {
            #[token("$", |lex| lex.extras)] Known(&'names str),
            #[regex("[a-z]+")] Word(&'input str),
        }
    }
    let tokens: Vec<_> = Token::lexer_with_extras("$a", "name").flatten().collect();
    assert_eq!(tokens, [Token::Known("name"), Token::Word("a")]);
}

#[test]
fn a_token_may_outlive_its_input() {
    lexer!(#[lexer(lifetime = none)] enum Token<'s> { #[token("a", |_| "static")] A(&'s str) });
    let token: Token<'static> = Token::lexer(&String::from("a")).next().unwrap().unwrap();
    assert_eq!(token, Token::A("static"));
}

#[test]
fn extras_may_borrow_from_the_input() {
    lexer! {
        #[lexer(extras = Vec<&'s str>, skip("#[a-z]*", |lex| lex.extras.push(lex.slice())))]
        enum Token<'s, T> { #[token("1", |_| None::<&'s T>)] Never(&'s T), Marker(PhantomData<T>) }
    }
    fn finished<'s, T: Lex<'s, Source = str, Extras: Default>>(text: &'s str) -> T::Extras {
        let mut lexer = Lexer::<T>::new(text);
        lexer.by_ref().for_each(drop);
        lexer.extras
    }
    assert_eq!(finished::<Token<u8>>("#a1#b"), ["#a", "#b"]);
    assert_ne!(Token::Marker(PhantomData), Token::Never(&1));
}
