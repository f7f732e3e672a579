//! Logical lines, brackets and blocks by indentation.

use maxmunch::{BracketDepth, ErrorKind, Filter, Lexer, Parser, Tokens};

use test_support::edits::{Edit, check_edits, check_from_lexer};
use crate::support::{show, show_streamed};

lexer! {
    #[derive(Copy)]
    #[lexer(kinds, skip r"\s+|\\\r?\n", skip r"#[^\r\n]*", brackets((Open, Close), (Begin, End, lines)))]
    enum Token {
        #[regex(r"\r\n?|\n")] #[lexer(newline)] Newline,
        #[lexer(indent)] Indent,
        #[lexer(dedent)] Dedent,
        #[token("(")] Open,
        #[token(")")] Close,
        #[regex("[a-z]+")] Name,
        #[token("[")] Begin,
        #[token("]")] End,
        #[token("->", opens_block)] Arrow,
        #[token(",", closes_block)] Comma,
        #[token("def")] #[lexer(statement)] Def,
    }
}

/// The items, with `;` for a newline, braces for a block and the text for any other token.
fn outline(text: &'static str) -> String {
    let shown = show_streamed::<Token>(text);
    let short = shown.split(' ').map(|item| match item.split_once(':') {
        Some(("Newline", _)) => ";",
        Some(("Indent", "")) => "{",
        Some(("Dedent", "")) => "}",
        Some((_, slice)) => slice,
        None => item,
    });
    short.collect::<Vec<_>>().join(" ")
}

#[test]
fn blank_lines_comments_and_brackets_end_no_line() {
    assert_eq!(outline("a\n  b (\nc)\n\n  # note\nd"), "a ; { b ( c ) ; } d ;");
    assert_eq!(outline("\n\n # a\n"), "");
    assert_eq!(outline("a\n      # b\n \n  c\n"), "a ; { c ; }");
    assert_eq!(outline(") a\n( (\n) b\n)\nc"), ") a ; ( ( ) b ) ; c ;");
    assert_eq!(outline("a\n (b\n"), "a ; { ( b Unclosed! ; }");
}

#[test]
fn files_as_people_save_them_have_the_same_blocks() {
    for text in ["a\n b\nc\n", "a\r\n b\r\nc\r\n", "a\r b\rc", "\u{FEFF}a\n b\n\x0Cc\n  "] {
        assert_eq!(outline(text), "a ; { b ; } c ;", "{text:?}");
    }
}

#[test]
fn items_without_text_stand_at_the_first_token_or_at_the_end() {
    let spans: Vec<_> = Token::lexer("a\n  b\n   c\n\nd\n e ").spanned().collect();
    let empty: Vec<_> = spans.into_iter().filter(|item| item.1.is_empty()).collect();
    let (indent, dedent) = (Ok(Token::Indent), Ok(Token::Dedent));
    let expected =
        [(indent, 4), (indent, 9), (dedent, 12), (dedent, 12), (indent, 15), (Ok(Token::Newline), 17), (dedent, 17)];
    assert_eq!(empty, expected.map(|(item, offset)| (item, offset..offset)));
}

#[test]
fn a_skip_that_takes_a_line_break_joins_two_lines() {
    assert_eq!(outline("a \\\n   b\nc"), "a b ; c ;");
    assert_eq!(outline("a\n  \\\nb\n  c"), "a ; { b ; c ; }");
}

#[test]
fn an_error_begins_a_line_like_any_token() {
    assert_eq!(outline("a\n  $\nb"), "a ; { Unexpected!$ ; } b ;");
}

#[test]
fn a_width_that_no_block_has_is_one_error() {
    assert_eq!(outline("a\n    b\n  c\n  d\ne"), "a ; { b ; Indentation! } c ; d ; e ;");
    assert_eq!(outline("a\n    b\n  c\n    d"), "a ; { b ; Indentation! } c ; { d ; }");
}

#[test]
fn widths_whose_order_depends_on_the_size_of_a_tab_are_an_error() {
    assert_eq!(outline("a\n\tb\n        c\n"), "a ; { b ; Indentation! c ; }");
    assert_eq!(outline("a\n    b\n\tc\n"), "a ; { b ; Indentation! c ; }");
    assert_eq!(outline("a\n\tb\n    c\n    d\n\te\n"), "a ; { b ; Indentation! c ; d ; e ; }");
    // As in CPython.
    assert_eq!(outline("a\n\tb\n\t\\\n c"), "a ; { b ; Indentation! c ; }");
    assert_eq!(outline("a\n\tb\n\t c\n\td\n"), "a ; { b ; { c ; } d ; }");

    lexer! {
        #[lexer(skip "[ \t]")]
        enum Tabbed {
            #[token("\n")] #[lexer(newline)] End,
            #[lexer(indent(tab = 4))] In,
            #[lexer(dedent)] Out,
            #[token("a")] A,
        }
    }
    assert_eq!(show_streamed::<Tabbed>("\ta\n    a\n  \ta"), "In: A:a End:\n A:a End:\n A:a End: Out:");
}

#[test]
fn a_hundred_blocks_may_be_open() {
    let text: String = (0..=101).map(|width| " ".repeat(width) + "a\n").collect();
    let count = |token| Token::lexer(&text).filter(|item| *item == Ok(token)).count();
    assert_eq!([Token::Indent, Token::Dedent, Token::Name].map(count), [100, 100, 102]);
    let errors: Vec<_> = Token::lexer(&text).filter_map(Result::err).map(|it| (it.kind(), it.span())).collect();
    assert_eq!(errors, [(ErrorKind::TooDeep, text.len() - 2..text.len() - 2)]);
}

#[test]
fn lines_need_no_blocks_and_other_line_breaks_can_be_kept() {
    lexer! {
        #[lexer(brackets((Open, Close)))]
        enum Lossless {
            #[regex("\n|;")] #[lexer(newline(otherwise = Break))] End,
            Break,
            #[regex(" +")] #[lexer(trivia)] Blank,
            #[token("(")] Open,
            #[token(")")] Close,
            #[token("a")] A,
        }
    }
    let expected = "Blank:  Break:\n Open:( Break:\n Close:) End:; Break:\n Blank:  A:a End:";
    assert_eq!(show_streamed::<Lossless>(" \n(\n);\n a"), expected);
}

#[test]
fn blocks_close_before_what_is_unclosed_and_before_the_end() {
    lexer! {
        #[lexer(modes(Inner: Initial))]
        enum Ended {
            #[token("\n")] #[lexer(newline)] Line,
            #[regex(" +")] #[lexer(trivia)] Blank,
            #[lexer(indent)] In,
            #[lexer(dedent)] Out,
            #[token("<", push(Inner))] Open,
            #[token("<", after(In), priority = 9)] First,
            #[lexer(end)] End,
        }
    }
    assert_eq!(show_streamed::<Ended>(" <<"), "Blank:  In: First:< Open:< Line: Out: Unclosed! End:");
}

#[test]
fn a_callback_runs_once_for_the_first_token_of_a_block() {
    lexer! {
        #[lexer(extras = Vec<String>, skip " ")]
        enum Noting {
            #[token("\n")] #[lexer(newline)] Line,
            #[lexer(indent)] In,
            #[lexer(dedent)] Out,
            #[regex("[a-z]", |lex| lex.extras.push(lex.slice().into()))] Letter,
        }
    }
    let mut lexer = Noting::lexer("a\n b\n  c\nd");
    assert_eq!(lexer.by_ref().count(), 12);
    assert_eq!(lexer.extras, ["a", "b", "c", "d"]);
}

const NESTED: &str = "a\n b (\nc ->\n j\n  k, [\nl\n])\n    d\n     e\n\n  f (\n def\nh\n i (";

#[test]
fn copies_and_saved_modes_go_on_with_the_same_blocks() {
    let mut lexer = Token::lexer(NESTED);
    let mut rest: Vec<_> = lexer.clone().spanned().collect();
    while !rest.is_empty() {
        let mut restored = Token::lexer(NESTED);
        restored.seek(lexer.span().end);
        restored.restore_modes(&lexer.save_modes());
        assert_eq!(restored.spanned().collect::<Vec<_>>(), rest);
        assert_eq!(lexer.clone().spanned().collect::<Vec<_>>(), rest);
        assert_eq!(lexer.next(), Some(rest.remove(0).0));
    }
    check_from_lexer::<Token, _>(NESTED);
}

#[test]
fn a_parser_can_rewind_and_give_back_any_item() {
    let (mut parser, mut items) = (Parser::new(Token::lexer(NESTED)), Vec::new());
    while !parser.is_at_end() {
        let checkpoint = parser.checkpoint();
        parser.nth(3);
        parser.rewind(checkpoint);
        parser.peek();
        parser.lexer_mut();
        items.push((parser.next().unwrap(), parser.span()));
    }
    assert_eq!(items, Token::lexer(NESTED).spanned().collect::<Vec<_>>());
}

#[test]
fn edits_give_what_lexing_afresh_gives() {
    let rng = &mut fastrand::Rng::with_seed(1);
    let pieces = ["\n", "\n ", "\n  ", "\n   a", "\n\ta", "ab ", "a\n", " ", "(a)", "# b\n", "(", "))", "->", ",", "\ndef", "[", "\\\n"];
    let piece = |rng: &mut fastrand::Rng| pieces[rng.usize(..pieces.len())].as_bytes().to_vec();
    let text = (0..2_000).flat_map(|_| piece(rng)).collect();
    let edits = Edit::series(text, 100, true, rng, piece);
    check_edits::<Token, str>(&edits, |bytes| std::str::from_utf8(bytes).unwrap());
}

#[test]
fn indenting_one_line_changes_only_the_tokens_near_it() {
    let before = "a\n b\n c\n".repeat(2_000);
    let at = before.len() / 2 + "a\n b\n".len();
    let after = [&before[..at], " ", &before[at..]].concat();
    let mut tokens = Tokens::<Token>::new(&before).unwrap();
    let change = tokens.edit(&after, at..at, 1).unwrap();
    assert!(change.inserted().len() == change.removed().len() + 2 && change.inserted().len() < 9);
    assert!(tokens.iter().eq(Lexer::<Token>::new(&after).spanned()));
    assert_eq!(show::<Token>(&after[at..at + 3]), "Indent: Name:c Newline: Dedent:");
}

#[test]
fn a_skip_of_white_space_stops_only_where_a_newline_is_active() {
    assert_eq!(outline("a \u{A0}\n \n  b\t\r\n"), "a ; { b ; }");
    lexer! {
        #[lexer(modes(Free), skip(r"\s+", mode(_)), skip(r"\s+", followed_by = r"\.", priority = 9))]
        enum Mixed {
            #[regex(r"\r?\n")] #[lexer(newline)] Line,
            #[regex("[a-z.]", mode(_))] Atom,
            #[token("<", push(Free))] #[token(">", mode(Free), pop())] Angle,
        }
    }
    let expected = "Atom:a Atom:. Line:\r\n Angle:< Atom:b Angle:> Line:\n";
    assert_eq!(show_streamed::<Mixed>("a \n . \r\n <\n b \n> \n"), expected);
}

#[test]
fn any_skip_but_white_space_is_the_line_that_a_backslash_joins() {
    lexer! {
        #[lexer(skip "[ ,]+", skip r"\\\n")]
        enum Commas {
            #[token("\n")] #[lexer(newline)] Line,
            #[regex("[a-z]+")] Name,
        }
    }
    assert_eq!(show_streamed::<Commas>("a \\\n , "), "Name:a Line:");
    assert_eq!(show_streamed::<Commas>("a \\\n  "), "Name:a Incomplete! Line:");
}

#[test]
fn what_is_left_open_is_one_error_before_the_last_newline() {
    assert_eq!(outline("a ((\nb\nc\n"), "a ( ( b c Unclosed! ;");
    assert_eq!(outline("a\n b \\\n"), "a ; { b Incomplete! ; }");
    assert_eq!(outline("a\n\\\n"), "a ; Incomplete!");
    assert_eq!(outline("a \\\n\n"), "a ;");
    assert_eq!(outline("a (b ->\n c"), "a ( b -> ; { c Unclosed! ; }");
    assert_eq!(outline("a\n  b ((c\n # d\ndef e\n"), "a ; { b ( ( c Unclosed! ; } def e ;");
    assert_eq!(outline("(a def\n) [(\ndef\ndef]"), "( a def ) [ ( Unclosed! ; def ; def ] ;");

    lexer! {
        #[lexer(diagnostics, skip r"\s+", brackets((Open, Close), (Begin, End)))]
        enum Told {
            #[token("\n")] #[lexer(newline)] Line,
            #[lexer(indent)] In,
            #[lexer(dedent)] Out,
            #[token("(")] Open, #[token(")")] Close, #[token("[")] Begin, #[token("]")] End,
        }
    }
    let errors = |text| Vec::from_iter(Told::lexer(text).filter_map(Result::err).map(|it| (it.to_string(), it.opener())));
    assert_eq!(errors("( [ ()\n"), [("unclosed `[`: expected `]`".into(), Some(2))]);
    assert_eq!(errors("()\n\t()\n    ()"), [("invalid indentation: it mixes tabs and spaces unlike its block".into(), None)]);
}

#[test]
fn lines_and_blocks_count_inside_brackets_where_the_grammar_says_so() {
    assert_eq!(outline("f(x ->\n  a\n  b, y)"), "f ( x -> ; { a ; b ; } , y ) ;");
    assert_eq!(outline("f(x -> a,\n  y) ->\n b, c"), "f ( x -> a , y ) -> ; { b , c ; }");
    assert_eq!(outline("  f(-> # c\n\n a\n  b(c,\nd ->\n e))\n  g"), "{ f ( -> ; { a ; { b ( c , d -> ; { e ; } ) ; } } ) ; g ; }");
    assert_eq!(outline("f(->\n    a\n  b\n      )"), "f ( -> ; { a ; } b ) ;");
    assert_eq!(outline("f(->\n  a\n      )"), "f ( -> ; { a ; } ) ;");
    assert_eq!(outline("f([\n    a\n b (\nc)\n]\n)"), "f ( [ ; a ; b ( c ) ; ] ) ;");
}

#[test]
fn brackets_nest_to_any_depth_unless_they_must_be_told_apart() {
    lexer! {
        #[lexer(diagnostics, brackets((Open, Close)))]
        enum Plain { #[token("\n")] #[lexer(newline)] Line, #[token("(")] Open, #[token(")")] Close }
    }
    let text = "(\n".repeat(5_000) + &")\n".repeat(5_000);
    let mut lexer = Plain::lexer(&text);
    assert_eq!((lexer.nth(4_999), lexer.bracket_depth()), (Some(Ok(Plain::Open)), 5_000));
    assert!(lexer.eq([const { Plain::Close }; 5_000].into_iter().chain([Plain::Line]).map(Ok)));
    let error = Plain::lexer(&text[..text.len() - 4]).find_map(Result::err).unwrap();
    assert_eq!(error.opener(), Some(2));
    assert_eq!(Token::lexer(&text).find_map(Result::err).map(|it| (it.kind(), it.span())), Some((ErrorKind::TooDeep, 258..258)));
}

#[test]
fn a_match_that_its_callback_skips_begins_no_line() {
    lexer! {
        #[lexer(extras = u8, skip " +")]
        enum Shy {
            #[token("\n")] #[lexer(newline)] Line,
            #[lexer(indent)] In,
            #[lexer(dedent)] Out,
            #[regex("#?[a-z]", |lex| { lex.extras += 1; if lex.slice().len() > 1 { Filter::Skip } else { Filter::Emit(()) } })] Name,
        }
    }
    assert_eq!(show_streamed::<Shy>("a\n  #n\nb\n"), "Name:a Line:\n Name:b Line:\n");
    let text = "a\n  #n b\n#n\n  c\nd";
    assert_eq!(show_streamed::<Shy>(text), "Name:a Line:\n In: Name:b Line:\n Name:c Line:\n Out: Name:d Line:");
    let mut lexer = Shy::lexer(text);
    assert_eq!((lexer.by_ref().count(), lexer.extras), (10, 6));
}

#[test]
fn morph_reports_lost_blocks_unless_the_modes_are_restored() {
    lexer!(enum Raw { #[regex("[^ ]+")] Text });
    let rest = |text: &'static str, count: usize, restores: bool| {
        let mut lexer = Token::lexer(text);
        lexer.nth(count - 1);
        let (saved, mut raw) = (lexer.save_modes(), lexer.morph::<Raw>());
        raw.next();
        let mut lexer = raw.morph::<Token>();
        if restores {
            lexer.restore_modes(&saved);
        }
        Vec::from_iter(lexer.map(|item| item.map_err(|error| error.kind())))
    };
    use Token::{Dedent, Name, Newline};
    assert_eq!(rest("a\n b$ c\n d", 4, true), [Name, Newline, Name, Newline, Dedent].map(Ok));
    assert_eq!(rest("a\n b$ c\n d", 4, false)[0], Err(ErrorKind::LayoutLost));
    assert_eq!(rest("a$ c", 1, false), [Name, Newline].map(Ok));
}

#[test]
fn a_seek_to_where_the_lexer_stands_changes_nothing() {
    lexer! {
        enum Lossless {
            #[token("\n")] #[lexer(newline)] Line,
            #[regex(" +")] #[lexer(trivia)] Blank,
            #[lexer(indent)] In,
            #[lexer(dedent)] Out,
            #[token("a")] A,
        }
    }
    let (mut lexer, text) = (Lossless::lexer("a\n a\na"), "a\n a\na");
    let items = std::iter::from_fn(|| {
        lexer.seek(lexer.span().end);
        lexer.next()
    });
    assert!(items.take(20).eq(Lossless::lexer(text)));
}

#[test]
fn a_token_counts_as_the_variant_that_its_callback_chooses() {
    lexer! {
        #[lexer(extras = u8, skip " +", brackets((Open, Close)))]
        enum Chosen {
            #[token("\n")] #[lexer(newline)] Line,
            #[lexer(indent)] In,
            #[lexer(dedent)] Out,
            #[token("(")] Open,
            Close,
            #[lexer(statement)] Def,
            #[lexer(trivia)] Note,
            #[token(">", opens_block)] Arrow,
            #[regex("[0-9]", |lex| lex.slice().parse().ok())] Digit(u8),
            #[regex("[a-z)#]", |lex| {
                lex.extras += 1;
                match lex.slice() { ")" => Chosen::Close, "d" => Chosen::Def, "#" => Chosen::Note, _ => Chosen::Name }
            })]
            Name,
        }
    }
    assert_eq!(show_streamed::<Chosen>("(>\n a)\n #\n1"), "Open:( Arrow:> Line:\n In: Name:a Line: Out: Close:) Line:\n Note:# Digit:1 Line:");
    let mut lexer = Chosen::lexer("(a\nd");
    let kinds = Vec::from_iter(lexer.by_ref().map(|item| item.map_err(|error| error.kind())));
    assert_eq!((&kinds[2..5], lexer.extras), (&[Err(ErrorKind::Unclosed), Ok(Chosen::Line), Ok(Chosen::Def)][..], 2));
}

#[test]
fn a_break_that_the_newline_does_not_match_is_still_skipped() {
    lexer! {
        #[lexer(skip r"\s+")]
        enum Lines { #[regex(r"\r?\n")] #[lexer(newline)] Line, #[token("a")] Name }
    }
    assert_eq!(show_streamed::<Lines>("a\r a \r\r\n"), "Name:a Name:a Line:\r\n");
}

#[test]
fn recovery_forgets_the_brackets_that_a_statement_gives_up() {
    let (mut parser, mut errors) = (Parser::new(Token::lexer("a (b\ndef c\nd\n")), Vec::new());
    maxmunch::ParserExt::recover(&mut parser, Token::Newline, |error| errors.push(error.kind()));
    assert_eq!((errors, parser.peek_span()), (vec![ErrorKind::Unclosed], 5..5));
}
