//! The bytes examined on hostile input, by each way of driving a lexer, grow only with its length.
//!
//! The runtime counts them with `RUSTFLAGS="--cfg maxmunch_count"`.

use fastrand::Rng;
use maxmunch::__private::examined;
use maxmunch::{Feed, Lex, Lexer, Stream, Streamable};

use crate::derived::{FromBytes, lexers};
use random_grammars::{Action, Grammar, Reading};

/// A rollback and a vector take 32 bytes, a stream scans a token some nine times, and a copy of a
/// lexer counts lines for up to 512.
const MOST_PER_BYTE: usize = 1_200;

const SHORT: usize = 1_500;
const GROWTH: usize = 4;

type Driver = (&'static str, fn(&[u8]));
pub type Drivers = [Driver; 10];

/// `$other` is an enum to morph into.
macro_rules! drivers {
    ($token:ty, $other:ty) => {{
        use crate::work::*;
        [
            ("whole", |text| whole(Lexer::<$token>::new(FromBytes::from_bytes(text)))),
            ("partial", |text| whole(Lexer::<$token>::new_partial(FromBytes::from_bytes(text)))),
            ("fed byte by byte", |text| fed::<$token>(text, 1)),
            ("fed in pieces", |text| fed::<$token>(text, 90)),
            ("streamed", |text| streamed::<$token>(text, usize::MAX)),
            ("streamed under a limit", |text| streamed::<$token>(text, 200)),
            ("all at once", |text| {
                _ = maxmunch::Tokens::<$token>::new(FromBytes::from_bytes(text))
            }),
            ("cloned", |text| cloned(Lexer::<$token>::new(FromBytes::from_bytes(text)))),
            ("rewound", |text| rewound(Lexer::<$token>::new(FromBytes::from_bytes(text)))),
            ("morphed", |text| morphed::<$token, $other>(Lexer::new(FromBytes::from_bytes(text)))),
        ]
    }};
}
pub(crate) use drivers;

pub fn whole<'s, T: Lex<'s>>(mut lexer: Lexer<'s, T>) {
    while lexer.next().is_some() {
        lexer.location();
    }
}

pub fn fed<T: Streamable<Extras: Default>>(text: &[u8], size: usize) {
    let mut feed = Feed::<T>::new();
    for piece in text.chunks(size).map(Some).chain([None]) {
        match piece {
            Some(piece) => feed.push(piece),
            None => feed.finish(),
        }
        while let Some(lexeme) = feed.next_lexeme().unwrap() {
            lexeme.location();
        }
    }
}

pub fn streamed<T: Streamable<Extras: Default>>(text: &[u8], limit: usize) {
    let mut stream = Stream::<T, _>::new(text).max_token_len(limit);
    while let Ok(Some(_)) = stream.next_lexeme() {}
}

pub fn cloned<'s, T: Lex<'s, Extras: Clone>>(mut lexer: Lexer<'s, T>) {
    while lexer.next().is_some() {
        let mut ahead = lexer.clone();
        ahead.nth(1);
        ahead.location();
    }
}

pub fn rewound<'s, T: Lex<'s, Extras: Clone, Error: Clone> + Clone>(lexer: Lexer<'s, T>) {
    let mut cursor = lexer.cursor();
    while cursor.next().is_some() {
        let checkpoint = cursor.checkpoint();
        cursor.nth(1);
        cursor.lexer().location();
        cursor.rewind(checkpoint);
        cursor.lexer().location();
    }
}

pub fn morphed<'s, T, U>(mut lexer: Lexer<'s, T>)
where
    T: Lex<'s>,
    U: Lex<'s, Extras = T::Extras, Source = T::Source>,
{
    // A new lexer forgets what was inserted here, so each must take some text.
    fn advance<'s, T: Lex<'s>>(lexer: &mut Lexer<'s, T>) -> bool {
        std::iter::from_fn(|| lexer.next().map(|_| lexer.span())).any(|span| !span.is_empty())
    }
    while advance(&mut lexer) {
        let mut other = lexer.morph::<U>();
        advance(&mut other);
        other.location();
        lexer = other.morph();
    }
}

fn assert_linear(name: &str, drivers: &[Driver], opening: &[u8], piece: &[u8]) {
    let texts =
        [1, GROWTH].map(|times| [opening, &piece.repeat(times * SHORT / piece.len())].concat());
    for (way, drive) in drivers {
        let [short, long] = texts.each_ref().map(|text| {
            examined();
            drive(text);
            examined()
        });
        let (opening, piece) = (opening.escape_ascii(), piece.escape_ascii());
        assert!(
            0 < short && long <= MOST_PER_BYTE * texts[1].len() && 2 * long <= 3 * GROWTH * short,
            "{name}, {way}, on \"{opening}\" and many \"{piece}\": {short} bytes, and then {long}"
        );
    }
}

#[test]
fn random_grammars_take_linear_work() {
    for &(seed, pair) in lexers::DRIVERS {
        let (grammar, rng) = (Grammar::compilable(seed).unwrap(), &mut Rng::with_seed(seed));
        if grammar
            .rules
            .iter()
            .any(|rule| rule.followed_by.as_ref().is_some_and(|it| it.is_unbounded()))
        {
            continue;
        }
        // A callback that waits for its end runs again for each piece, and the bound is not for the user's code.
        let waits = grammar.rules.iter().any(|it| it.action == Action::Reads(Reading::Bumps));
        let is_bounded = |driver: &Driver| !(waits && driver.0.starts_with("fed"));
        let pair = pair.map(|drivers| Vec::from_iter(drivers.into_iter().filter(is_bounded)));
        // The start of a match, repeated, keeps attempts alive that never finish.
        let mut start_of_a_match = || {
            let mut text = Vec::new();
            rng.choice(&grammar.rules).unwrap().expr.sample(rng, &mut text);
            let text = String::from_utf8_lossy(&text);
            text.chars().take(rng.usize(1..4)).collect::<String>().into_bytes()
        };
        for round in 0..4 {
            let (opening, piece) = (start_of_a_match(), start_of_a_match());
            assert_linear(&format!("seed {seed}"), &pair[round % 2], &opening, &piece);
        }
    }
}

#[test]
fn known_hard_cases_take_linear_work() {
    macro_rules! commented {
        ($($name:ident: $codegen:ident),*) => {$(
            #[derive(Lexer, Clone, Debug)]
            #[lexer(codegen = $codegen, skip " ", skip "\n\t*", skip r"/\*[^*]*\*+([^*/][^*]*\*+)*/")]
            enum $name {
                #[regex("[/*]|ab")]
                #[regex("(ab)*c")]
                Any,
                #[regex("<|<[^>]{0,70}x*>")]
                Tag,
            }
        )*};
    }
    commented!(Direct: direct, Table: table);
    let both: [Drivers; 2] = [drivers!(Direct, Table), drivers!(Table, Direct)];
    for (opening, piece) in [
        ("", " "),
        ("\n", "\t"),
        ("", "/* "),
        ("", "ab"),
        ("", "/*ab"),
        ("<", "x"),
        ("", "<"),
        ("", "\r"),
    ] {
        both.iter()
            .for_each(|drivers| assert_linear("C", drivers, opening.as_bytes(), piece.as_bytes()));
    }
}

#[test]
fn closers_and_diagnostics_take_linear_work() {
    macro_rules! closing {
        ($($name:ident: $codegen:ident),*) => {$(
            #[derive(Lexer, Clone, Debug)]
            #[lexer(codegen = $codegen, diagnostics, skip " ", skip(r"/\*", closed_by = "*/", nested))]
            enum $name {
                #[regex(r#"r(?<hashes>#*)""#, closed_by = "\"{hashes}")]
                #[regex("<(?<tag>a*)<", closed_by = ">{tag}>", nested)]
                Long,
                #[regex("'[a-z]*'")]
                #[lexer(invalid("'[^']*'?"))]
                Text,
            }
        )*};
    }
    closing!(Direct: direct, Table: table);
    let both: [Drivers; 2] = [drivers!(Direct, Table), drivers!(Table, Direct)];
    for (opening, piece) in [
        ("", "/*"),
        ("/*", "/**/"),
        ("", "/*/"),
        ("r#\"", "\""),
        ("", "'a1'"),
        ("'", "a"),
        ("", "r"),
    ] {
        both.iter().for_each(|drivers| {
            assert_linear("closers", drivers, opening.as_bytes(), piece.as_bytes())
        });
    }
    // Here the opener and the closer grow with the text, and near misses of them fill the rest.
    let texts: [fn(usize) -> String; 3] = [
        |n| format!("r{}\"{}", "#".repeat(n), "\"#".repeat(n)),
        |n| format!("r{0}#\"\"{0}\"{0}", "#".repeat(n)),
        |n| format!("<{0}a<<{0}<<{0}a<>{0}>>{0}a>{1}", "a".repeat(n), "<a>a".repeat(n)),
    ];
    for (text, (way, drive)) in
        texts.iter().flat_map(|text| both.iter().flatten().map(move |it| (text, it)))
    {
        let [short, long] = [1, GROWTH].map(|times| {
            examined();
            drive(text(times * SHORT).as_bytes());
            examined()
        });
        assert!(
            0 < short && 2 * long <= 3 * GROWTH * short,
            "{way} on {}: {short}, and then {long}",
            text(2)
        );
    }
}

#[test]
fn layout_and_heredocs_take_linear_work() {
    macro_rules! laid_out {
        ($($name:ident: $codegen:ident),*) => {$(
            #[derive(Lexer, Clone, Debug)]
            #[lexer(codegen = $codegen, diagnostics, skip "[ \t]+", skip r"\\\n", brackets((Open, Close)))]
            enum $name {
                #[token("\n")]
                #[lexer(newline)]
                Newline,
                #[lexer(indent)]
                Indent,
                #[lexer(dedent)]
                Dedent,
                #[token("(")]
                Open,
                #[token(")")]
                Close,
                #[regex("a+|a+b+c")]
                #[regex("<<(?<tag>E+)", closed_by_line = "{tag}", indented)]
                Any,
            }
        )*};
    }
    laid_out!(Direct: direct, Table: table);
    let both: [Drivers; 2] = [drivers!(Direct, Table), drivers!(Table, Direct)];
    let stairs = String::from_iter((0..30).map(|width| " ".repeat(width) + "a\n"));
    for (opening, piece) in [
        ("", " "),
        ("", "\n\t"),
        ("", "\\\n"),
        ("", "(\n "),
        (" a", "b"),
        ("", "a\n  a\n a\n"),
        ("", &stairs),
        ("", "<<E\n"),
        ("<<E\n", " "),
        ("<<E\n", "E"),
        ("<<E", "\n EE"),
    ] {
        both.iter().for_each(|drivers| {
            assert_linear("layout", drivers, opening.as_bytes(), piece.as_bytes())
        });
    }
}

#[test]
fn locations_of_copies_and_after_edits_take_linear_work() {
    #[derive(Lexer, Clone)]
    #[lexer(skip "\n")]
    enum Token {
        #[token("a")]
        Plain,
        #[token("b", |lex| _ = lex.location())]
        Located,
    }
    let ways: [fn(&str); 3] = [
        |text| {
            for start in (0..text.len()).step_by(2) {
                let mut lexer = Token::lexer(text);
                lexer.seek(start + 1);
                lexer.clone().next();
            }
        },
        |text| {
            let mut lexer = Token::lexer(text);
            let copies: Vec<_> =
                std::iter::from_fn(|| lexer.next().map(|_| lexer.clone())).collect();
            copies.iter().for_each(|copy| _ = copy.location());
        },
        |text| {
            let text = &text.replace('a', "b");
            _ = maxmunch::Tokens::<Token>::new(text).unwrap().edit(text, 0..1, 1);
        },
    ];
    for (way, drive) in ways.into_iter().enumerate() {
        let [short, long] = [1, GROWTH].map(|times| {
            examined();
            drive(&"a\n".repeat(times * 20_000));
            examined()
        });
        assert!(0 < short && 2 * long <= 3 * GROWTH * short, "way {way}: {short}, and then {long}");
    }
}

/// Under this cfg `Tokens` checks it after each item. These rules go far in vain in every way.
#[test]
fn scans_examine_no_more_past_a_restart_point_than_an_edit_allows_for() {
    macro_rules! far_seeing {
        ($($name:ident: $codegen:ident),*) => {$({
            #[derive(Lexer, Clone)]
            #[lexer(codegen = $codegen, modes(Loose))]
            enum $name {
                #[regex("a|a😀{40}!|b|b😀*c😀{20}!|😀|c")]
                #[regex("d", followed_by = "😀{8}")]
                #[regex("d😀{48}!")]
                #[token("e", switch(Loose))]
                #[regex("😀{30}!|f😀*!", mode(Loose))]
                Any,
                #[lexer(fallback(mode(Loose)))]
                Other,
            }
            for (opening, count) in ["a", "b", "bc", "d", "e", "ef"].into_iter().flat_map(|it| (0..60).map(move |n| (it, n))) {
                let text = format!("{opening}{0}c{0}?", "😀".repeat(count));
                assert!(!maxmunch::Tokens::<$name>::new(&text).unwrap().is_empty());
            }
        })*};
    }
    far_seeing!(Direct: direct, Table: table);
}

#[test]
fn going_back_takes_linear_work() {
    #[derive(Lexer, Clone, Copy)]
    #[lexer(kinds, modes(Other))]
    enum Token {
        #[regex("a+b|c[ac]*d")]
        #[regex("e+f|e", mode(Other))]
        #[token("c")]
        #[token("e")]
        Any,
        #[lexer(fallback)]
        Text,
    }
    let ways: [fn(&str); 4] = [
        |text| {
            let mut parser = maxmunch::Parser::new(Token::lexer(text));
            while !parser.is_at_end() {
                parser.lexer_mut();
                parser.next();
            }
        },
        |text| {
            let mut lexer = Token::lexer(text);
            lexer.by_ref().count();
            lexer.seek(0);
            lexer.count();
        },
        |text| {
            let mut parser = maxmunch::Parser::new(Token::lexer(text));
            while parser.next().is_some() {
                let checkpoint = parser.checkpoint();
                parser.lexer_mut().set_mode(TokenMode::Other);
                parser.peek();
                parser.rewind(checkpoint);
            }
        },
        |text| {
            let mut cursor = Token::lexer(text).cursor();
            while cursor.next().is_some() {
                let checkpoint = cursor.checkpoint();
                cursor.lexer_mut().set_mode(TokenMode::Other);
                cursor.peek();
                cursor.rewind(checkpoint);
            }
        },
    ];
    for (way, drive) in ways.into_iter().enumerate() {
        // In the last, tokens grow with the square root of the text.
        let texts: [fn(usize) -> String; 4] = [
            |n| "a".repeat(n),
            |n| "c".repeat(n),
            |n| "e".repeat(n),
            |n| format!("c{}", "a".repeat(2 * n.isqrt())).repeat(n.isqrt()),
        ];
        for text in texts {
            let [short, long] = [1, GROWTH].map(|times| {
                examined();
                drive(&text(times * SHORT));
                examined()
            });
            assert!(
                0 < short && 2 * long <= 3 * GROWTH * short,
                "way {way} on {}: {short}, and then {long}",
                text(4)
            );
        }
    }
}

#[test]
fn a_grammar_from_run_time_takes_linear_work() {
    let drivers: [fn(&[u8]); 2] = [|text| comments("", text), |text| comments(r"\b", text)];
    fn comments(assertion: &str, text: &[u8]) {
        let grammar =
            maxmunch::dynamic::Grammar::bytes_builder().skip(" ").token("/", ()).token("*", ());
        let grammar = grammar.regex(format!(r"(?s)/\*.*?\*/|{assertion}a"), ()).build().unwrap();
        grammar.lexer(text).for_each(drop);
    }
    assert_linear(
        "comments",
        &[("quick", drivers[0]), ("with an assertion", drivers[1])],
        b"",
        b"/* ",
    );
}
