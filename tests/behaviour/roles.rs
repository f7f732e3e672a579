//! Look-behind, case for a whole enum, names, and moving a lexer by hand.

use std::collections::HashSet;

use maxmunch::SavedModes;

use crate::support::{show, show_streamed};

#[test]
fn the_character_before_chooses_the_rule() {
    lexer! {
        #[lexer(skip " +")]
        enum Token {
            #[regex(r"\pL+")] Name,
            #[token("'", preceded_by = r"[\pL']")] Prime,
            #[regex("'[a-z]'", not_preceded_by = r"[\pL']")] Letter,
        }
    }
    assert_eq!(show_streamed::<Token>("'a' é'b'' 'c'"), "Letter:'a' Name:é Prime:' Name:b Prime:' Prime:' Letter:'c'");
    assert_eq!(show_streamed::<Token>("\u{FEFF}'a'"), "Letter:'a'");
}

#[test]
fn case_is_ignored_in_a_whole_enum() {
    lexer!(#[lexer(ignore(case))] enum Any { #[token("ké")] Word });
    lexer!(#[lexer(ignore(ascii_case))] enum Ascii { #[regex("[k]é")] Word, #[token("ö", ignore(case))] Own });
    assert_eq!(show::<Any>("KÉ\u{212A}é"), "Word:KÉ Word:\u{212A}é");
    assert_eq!(show::<Ascii>("KéÖ\u{212A}kÉ"), "Word:Ké Own:Ö Unexpected!\u{212A} Incomplete!k Unexpected!É");
}

#[test]
fn tokens_have_names_for_messages() {
    lexer! {
        #[lexer(display)]
        enum Token<'s> {
            #[token("=>")] Arrow,
            #[regex("'[^']*'")] StringLiteral(&'s str),
            #[token("a")] #[token("b")] HTTPHeader,
            #[regex("[0-9]+")] #[lexer(name = "a number")] Number,
        }
    }
    let names = [Token::Arrow, Token::StringLiteral(""), Token::HTTPHeader, Token::Number];
    assert_eq!(names.map(|it| it.to_string()), ["`=>`", "string literal", "http header", "a number"]);
}

lexer! {
    #[lexer(extras = usize, modes(Inner))]
    enum Blocks {
        #[token("{", |lex| lex.extras += 1)] Open,
        #[token("!", |lex| { lex.extras -= 1; lex.truncate(usize::from(lex.extras == 0)) })] Close,
        #[regex("é+", |lex| lex.truncate(2))] One,
        #[regex("ü+", |lex| lex.truncate(1))] Half,
        #[token("(", mode(_), push(Inner))] Push,
        #[token(")", mode(_), pop())] Pop,
        #[lexer(end)] End,
    }
}

#[test]
fn the_rest_of_a_truncated_token_is_lexed_again() {
    assert_eq!(show_streamed::<Blocks>("{{!éé"), "Open:{ Open:{ Close: Close:! One:é One:é End:");
}

#[test]
#[should_panic = "inside a character"]
fn truncating_inside_a_character_panics() {
    Blocks::lexer("ü").next();
}

#[test]
fn seeking_keeps_modes_and_extras() {
    let mut lex = Blocks::lexer("{\n(");
    assert_eq!(lex.by_ref().count(), 5);
    lex.seek(2);
    assert_eq!((lex.next(), lex.span(), lex.location().line), (Some(Ok(Blocks::Push)), 2..3, 2));
    assert_eq!((lex.extras, lex.mode_depth(), lex.last()), (1, 2, Some(Ok(Blocks::End))));
}

#[test]
#[should_panic = "past the input"]
fn seeking_past_the_input_panics() {
    Blocks::lexer("{").seek(2);
}

#[test]
fn saved_modes_are_equal_whatever_the_stack_once_held() {
    let saved = |text: &str| {
        let mut lex = Blocks::lexer(text);
        lex.nth(text.len() - 1);
        lex.save_modes()
    };
    let distinct = HashSet::from([saved("("), saved("((())"), saved("(())"), SavedModes::default()]);
    assert_eq!(distinct.len(), 2);
    let mut lex = Blocks::lexer("))");
    lex.restore_modes(&saved("(("));
    assert!(lex.all(|item| item.is_ok()));
}

#[test]
fn the_end_comes_once_even_across_morphs() {
    lexer!(#[lexer(extras = usize)] enum Other { #[token("x")] Letter });
    let mut lex = Blocks::lexer("");
    assert_eq!(lex.next(), Some(Ok(Blocks::End)));
    assert_eq!(lex.morph::<Other>().morph::<Blocks>().next(), None);
}
