//! `Tokens` gives what `next` gives, on grammars with context, wide words and slices.

use std::fmt::Debug;

use fastrand::Rng;
use maxmunch::{Error, Lexer, Storable, Tokens};

/// Texts in which the first half of the pieces is common.
fn texts(pieces: &[&str]) -> Vec<String> {
    let rng = &mut Rng::with_seed(1);
    let mut piece = |odds: u32| {
        let count = if rng.u32(..odds) == 0 { pieces.len() } else { pieces.len() / 2 };
        pieces[rng.usize(..count)]
    };
    (0..60).map(|round| (0..20 * round).map(|_| piece(1 + round % 6)).collect()).collect()
}

fn check<'s, T>(texts: &'s [String])
where
    T: Storable<'s, Source = str, Extras: Default, Error = Error> + Clone + Debug + PartialEq,
{
    for text in texts {
        let expected: Vec<_> = Lexer::<T>::new(text).spanned().collect();
        let tokens = Tokens::<T>::new(text).unwrap();
        assert_eq!(tokens.iter().collect::<Vec<_>>(), expected, "{text}");
        assert!(tokens.iter().rev().step_by(3).eq(expected.iter().cloned().rev().step_by(3)));
    }
}

#[test]
fn tokens_heed_the_mode_the_previous_token_and_guards() {
    lexer! {
        #[lexer(extras = u8, modes(Head: Initial, Quoted), skip " +")]
        enum Script {
            #[regex("[a-z][a-z0-9]*")] Name,
            #[regex("[a-z][a-z0-9]*", after(Dot), priority = 50)] Member,
            #[token("if")] If,
            #[token("of", mode(Head))] Of,
            #[token("not", after(If))] IfNot,
            #[token("go", when = |odd| *odd == 1)] Go,
            #[token("(")] #[token("(", after(If), push(Head), priority = 9)] Open,
            #[token(")")] Close,
            #[token(")", mode(Head), pop())] CloseHead,
            #[token(".")] Dot,
            #[token("-")] Minus,
            #[token("-", not_after(Name, Number, Close), priority = 9)] Negate,
            #[regex("0[0-7]*|[1-9][0-9]*")] Number,
            #[regex(r"[0-9]+\.[0-9]+")] Real,
            #[token("\n")] #[lexer(trivia)] Newline,
            #[token("!", |lex| lex.extras ^= 1)] Flip,
            #[lexer(insert(when = |odd| *odd == 2, callback = |lex| lex.extras = 0))] Inserted,
            #[token("?", |lex| lex.extras = 2)] Ask,
            #[token("'", switch(Quoted))] #[token("'", mode(Quoted), switch(Initial))] Quote,
            #[regex("[^']+", mode(Quoted))] Text,
        }
    }
    let pieces = ["ab ", " ", "if ", "(", ")", ".", "of ", "not ", "\n", "-", "go", "0", "19", "x", "!", "?", "'", "é", "if("];
    check::<Script>(&texts(&pieces));
}

#[test]
fn words_may_be_a_wide_class_that_another_rule_starts_in() {
    lexer! {
        enum Prose {
            #[regex(r"\s+")] Space,
            #[regex(r#"[^\s"$%(),=\[\]\\{}|]+"#)] Word,
            #[regex("[0-9]+", priority = 5)] Number,
            #[regex(r"[a-z]+://[^\s{}]+")] Link,
            #[regex(r"[{}(),]")] Mark,
        }
    }
    let pieces = ["ab", " ", "{", "1", "-", "\n", ":", "://", "\0", "\x7F", "é", "\u{A0}", "|"];
    check::<Prose>(&texts(&pieces));
}

#[test]
fn slices_are_cut_from_the_text_before_and_after_an_edit() {
    lexer! {
        #[lexer(skip " +", skip "rem")]
        enum Held<'s> {
            #[regex("[a-z]+", |lex| lex.slice())] Name(&'s str),
            #[token("if")] If,
            #[token("let", |_| 7)] Let(u8),
            #[regex("[0-9]+")] Digits(&'s str),
            #[regex("<[^>]*>")] Tag(&'s str),
        }
    }
    let texts = texts(&["ab ", " ", "if ", "12", "rem ", "let", "<", ">", "é", "x"]);
    check::<Held>(&texts);

    let mut tokens = Tokens::<Held>::new("ab if <é> cd").unwrap();
    let change = tokens.edit("ab if x<é> cd", 6..6, 1).unwrap();
    assert_eq!((change.removed(), change.inserted()), (2..2, 2..3));
    assert!(tokens.iter().eq(Held::lexer("ab if x<é> cd").spanned()));
}
