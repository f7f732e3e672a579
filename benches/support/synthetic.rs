//! Seeded texts for the grammars that no machine is sure to have real input for.
//!
//! Words are drawn by Zipf's law from large vocabularies, so no stretch of the text repeats.

use fastrand::Rng;

struct Vocabulary(Vec<String>);

impl Vocabulary {
    fn new(letters: &[char], lengths: std::ops::RangeInclusive<usize>, rng: &mut Rng) -> Self {
        let word = |_| {
            (0..rng.usize(lengths.clone())).map(|_| letters[rng.usize(..letters.len())]).collect()
        };
        Self((0..5_000).map(word).collect())
    }

    fn pick(&self, rng: &mut Rng) -> &str {
        &self.0[(self.0.len() as f64).powf(rng.f64()) as usize - 1]
    }
}

/// Sentences in Latin, Cyrillic and Chinese or Japanese script, with numbers and punctuation.
pub fn prose(length: usize) -> String {
    let rng = &mut Rng::with_seed(1);
    let latin: Vec<char> =
        "eeetttaaooiinnsshrrdlcumwfgypbvk".repeat(3).chars().chain("éüñø".chars()).collect();
    let cyrillic: Vec<char> = ('а'..='я').collect();
    let han: Vec<char> =
        ('一'..='龥').step_by(7).chain(('ぁ'..='ん').cycle().take(1_500)).collect();
    let scripts = [
        (Vocabulary::new(&latin, 1..=10, rng), " ", ", ", ". "),
        (Vocabulary::new(&cyrillic, 1..=11, rng), " ", ", ", ". "),
        (Vocabulary::new(&han, 1..=3, rng), "", "，", "。"),
    ];
    let mut text = String::new();
    while text.len() < length {
        let (words, space, comma, stop) = &scripts[rng.usize(..3)];
        for remaining in (0..rng.usize(3..20)).rev() {
            match rng.u8(..40) {
                0 => text += &rng.u32(..3_000).to_string(),
                1 => text += &format!("«{}»", scripts[0].0.pick(rng)),
                _ => text += words.pick(rng),
            }
            text += if remaining == 0 {
                stop
            } else if rng.u8(..6) == 0 {
                comma
            } else {
                space
            };
        }
        text += if rng.u8(..5) == 0 { "\n\n" } else { "" };
    }
    text
}

/// `N` is a name, `K` any keyword, `V` a value, `E` an expression, `L` a list and `Q` a query.
const STATEMENTS: [&str; 8] = [
    "Q;",
    "Q\norder by N desc limit V;",
    "with N as (\n  Q\n)\nQ;",
    "insert into N (N, N, N) values (V, V, V);",
    "update N set N = E, N = E where E;",
    "create table N (\n    N integer primary key,\n    N varchar(V) not null,\n    N K default V\n);",
    "alter K N K K N; -- N N N",
    "delete from N where E and N in (Q);",
];
const QUERIES: [&str; 3] = [
    "select L from N where E",
    "select L\n  from N as N\n  left join N on N.N = N.N\n where E",
    "select distinct L from N group by L having count(*) > V",
];
const EXPRESSIONS: [&str; 10] = [
    "N",
    "N.N",
    "N = V",
    "N <> V",
    "K(N)",
    "N + V",
    "N is not null",
    "E and E",
    "N::K",
    "case when E then V else V end",
];

const PLC_STATEMENTS: [&str; 8] = [
    "N := N.N + V;",
    "if N <> V and not N then\n    N(N := N, N => N[V]);\nend_if",
    "var\n    N : K := V; // N N N\n    N : array [1..8] of K;\nend_var",
    "N := date#2024-01-31; (* N N *)",
    "N(N := N, N := t#250ms);",
    "for N := 1 to V do\n    N[N] := N * 16#ff;\nend_for",
    "case N of\n    V: N := true;\nelse\n    N := false;\nend_case",
    "K N",
];

pub fn sql(length: usize) -> String {
    statements(&STATEMENTS, include_str!("../grammars/sql_keywords.txt"), length)
}

pub fn structured_text(length: usize) -> String {
    statements(&PLC_STATEMENTS, include_str!("../grammars/plc_keywords.txt"), length)
}

/// Statements in either case, which use all of the `keywords`.
fn statements(templates: &[&str], keywords: &str, length: usize) -> String {
    let rng = &mut Rng::with_seed(2);
    let letters: Vec<char> = "eeettaaooiinnssrrdlcumfgpb__".chars().collect();
    let mut keywords: Vec<_> = keywords.split_whitespace().map(String::from).collect();
    rng.shuffle(&mut keywords);
    let vocabularies = [Vocabulary::new(&letters, 1..=14, rng), Vocabulary(keywords)];
    let mut text = String::new();
    while text.len() < length {
        let template = templates[rng.usize(..templates.len())];
        expand(template, rng.u8(..3) > 0, &vocabularies, rng, &mut text);
        text.push('\n');
    }
    text
}

fn expand(template: &str, upper: bool, words: &[Vocabulary; 2], rng: &mut Rng, text: &mut String) {
    for symbol in template.chars() {
        let inner = match symbol {
            'K' => words[1].pick(rng),
            'E' => EXPRESSIONS[rng.usize(..EXPRESSIONS.len())],
            'L' => ["E", "N, L", "E as N, L"][rng.usize(..3)],
            'Q' => QUERIES[rng.usize(..QUERIES.len())],
            _ => {
                *text += &match (symbol, rng.u8(..4)) {
                    ('N', _) => words[0].pick(rng).to_owned(),
                    ('V', 0) => format!("'{} {}'", words[0].pick(rng), words[0].pick(rng)),
                    ('V', 1) => format!("{}.{}", rng.u8(..), rng.u8(..100)),
                    ('V', _) => (rng.u32(..100_000) >> rng.u8(..16)).to_string(),
                    _ if upper => symbol.to_ascii_uppercase().into(),
                    _ => symbol.into(),
                };
                continue;
            }
        };
        expand(inner, upper, words, rng, text);
    }
}
