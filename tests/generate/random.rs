//! Seeded random grammars, and inputs that come close to their rules.

#![allow(dead_code, reason = "the build script and the tests each use a part")]

use fastrand::Rng;
use maxmunch_automata::__private as automata;

/// Few enough to overlap often. `ſ` and the Kelvin sign fold to `s` and `k`.
const CHARACTERS: &str = "aaabbbcksAK01_  \n\r\"\\/*é世😀ſ\u{212A}";

/// Each with some of its members.
const CLASSES: [(&str, &str); 13] = [
    ("[ab]", "ab"),
    ("[a-z]", "abcks"),
    ("[A-Za-z0-9_]", "abkAK01_"),
    ("[0-9]", "01"),
    ("[^a]", "bc é世\n"),
    (r#"[^"\\]"#, "ab é😀"),
    (".", "ab*/世"),
    (r"\s", " \n\u{2003}"),
    (r"[\p{Latin}\p{Han}--b]", "aé世ſ"),
    ("[à-ÿ世]", "é世"),
    ("[[a-c]&&[^b]]", "ac"),
    ("(?i:k)", "kK\u{212A}"),
    ("[acegikmoqsuwy02468]", "acks0"),
];

const ASSERTIONS: [&str; 12] = [
    "^",
    "$",
    "(?m:^)",
    "(?m:$)",
    "(?Rm:^)",
    "(?Rm:$)",
    r"\b",
    r"\B",
    r"(?-u:\b)",
    r"\b{start}",
    r"\b{end}",
    r"\z",
];

#[derive(Clone, Debug)]
pub enum Expr {
    Text(String),
    Class(&'static str, &'static str),
    Byte(u8),
    Assert(&'static str),
    Sequence(Vec<Expr>),
    Either(Vec<Expr>),
    Repeat { body: Box<Expr>, min: usize, max: Option<usize>, lazy: bool },
}

/// What a grammar may use.
#[derive(Clone, Copy, Debug, Default)]
pub struct Features {
    pub bytes: bool,
    pub context: bool,
    pub lazy: bool,
    pub two_letters: bool,
}

/// `MAXMUNCH_SEED` picks another stretch of seeds.
pub fn first_seed() -> u64 {
    std::env::var("MAXMUNCH_SEED").map_or(0, |seed| seed.parse().expect("a number"))
}

fn pick<T: Copy>(rng: &mut Rng, items: &[T]) -> T {
    items[rng.usize(..items.len())]
}

fn character(rng: &mut Rng, among: &str) -> char {
    pick(rng, &among.chars().collect::<Vec<_>>())
}

impl Expr {
    pub fn new(rng: &mut Rng, depth: usize, features: Features) -> Self {
        let parts = |rng: &mut Rng| {
            (0..rng.usize(2..4)).map(|_| Self::new(rng, depth - 1, features)).collect()
        };
        match rng.u8(..if depth == 0 { 7 } else { 20 }) {
            0 if features.context => Self::Assert(pick(rng, &ASSERTIONS)),
            0..4 if features.two_letters => Self::Text(character(rng, "ab").into()),
            4..7 if features.two_letters => Self::Class("[ab]", "ab"),
            // The oracle's `\b` looks through a stray continuation byte at the letter before it.
            1 if features.bytes => {
                Self::Byte(pick(rng, &[0x80, 0xC3, 0xFF][usize::from(features.context)..]))
            }
            0..4 => Self::Text(
                (0..pick(rng, &[1, 1, 1, 2, 4])).map(|_| character(rng, CHARACTERS)).collect(),
            ),
            4..7 => Self::class(rng),
            7..12 => Self::Sequence(parts(rng)),
            12..15 => Self::Either(parts(rng)),
            _ => {
                let (min, max) = pick(
                    rng,
                    &[(0, None), (1, None), (0, None), (0, Some(1)), (2, None), (1, Some(3))],
                );
                let body = Box::new(Self::new(rng, depth - 1, features));
                Self::Repeat { body, min, max, lazy: features.lazy && rng.bool() }
            }
        }
    }

    fn class(rng: &mut Rng) -> Self {
        let (class, members) = pick(rng, &CLASSES);
        Self::Class(class, members)
    }

    fn repeated(self, min: usize) -> Self {
        Self::Repeat { body: Box::new(self), min, max: None, lazy: false }
    }

    pub fn pattern(&self, with_assertions: bool) -> String {
        let all = |parts: &[Self]| {
            parts.iter().map(|part| part.pattern(with_assertions)).collect::<Vec<_>>()
        };
        match self {
            Self::Text(text) => text.replace('\\', r"\\").replace('*', r"\*"),
            Self::Class(class, _) => (*class).into(),
            Self::Byte(byte) => format!(r"(?-u:\x{byte:X})"),
            Self::Assert(assertion) => if with_assertions { assertion } else { "" }.into(),
            Self::Sequence(parts) => all(parts).concat(),
            Self::Either(parts) => format!("({})", all(parts).join("|")),
            Self::Repeat { body, min, max, lazy } => {
                let max = max.map_or(String::new(), |max| max.to_string());
                format!(
                    "({}){{{min},{max}}}{}",
                    body.pattern(with_assertions),
                    if *lazy { "?" } else { "" }
                )
            }
        }
    }

    /// In characters.
    pub fn shortest(&self) -> usize {
        match self {
            Self::Text(text) => text.chars().count(),
            Self::Class(..) | Self::Byte(_) => 1,
            Self::Assert(_) => 0,
            Self::Sequence(parts) => parts.iter().map(Self::shortest).sum(),
            Self::Either(parts) => parts.iter().map(Self::shortest).min().unwrap_or(0),
            Self::Repeat { body, min, .. } => min * body.shortest(),
        }
    }

    pub fn is_lazy(&self) -> bool {
        match self {
            Self::Sequence(parts) | Self::Either(parts) => parts.iter().any(Self::is_lazy),
            Self::Repeat { body, lazy, .. } => *lazy || body.is_lazy(),
            _ => false,
        }
    }

    /// Appends a match, assertions aside. Some loops run past a vector's width.
    pub fn sample(&self, rng: &mut Rng, text: &mut Vec<u8>) {
        match self {
            Self::Text(literal) => text.extend(literal.bytes()),
            Self::Class(_, members) => text.extend(character(rng, members).to_string().bytes()),
            Self::Byte(byte) => text.push(*byte),
            Self::Assert(_) => {}
            Self::Sequence(parts) => parts.iter().for_each(|part| part.sample(rng, text)),
            Self::Either(parts) => parts[rng.usize(..parts.len())].sample(rng, text),
            Self::Repeat { body, min, max, .. } => {
                let reach = if text.len() < 60 && rng.u8(..4) == 0 { 40 } else { 3 };
                (0..rng.usize(*min..=max.unwrap_or(reach))).for_each(|_| body.sample(rng, text));
            }
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Action {
    Skip,
    Unit,
    Slice,
    /// A callback that fails if the match's length is a multiple of three.
    Picky,
}

#[derive(Clone, Copy, Debug)]
pub enum Change {
    Push(usize),
    Switch(usize),
    Pop,
}

#[derive(Clone, Debug)]
pub struct Rule {
    pub expr: Expr,
    pub action: Action,
    pub priority: Option<usize>,
    pub ignore_case: bool,
    pub followed_by: Option<Expr>,
    pub not_followed_by: Option<Expr>,
    pub modes: Vec<usize>,
    pub change: Option<Change>,
}

impl Rule {
    fn new(expr: Expr, action: Action) -> Self {
        let (followed_by, not_followed_by) = (None, None);
        Self {
            expr,
            action,
            priority: None,
            ignore_case: false,
            followed_by,
            not_followed_by,
            modes: vec![0],
            change: None,
        }
    }

    /// The text, if this is written as a `#[token]`.
    pub fn literal(&self) -> Option<&str> {
        match &self.expr {
            Expr::Text(text) if self.action != Action::Skip => Some(text),
            _ => None,
        }
    }
}

#[derive(Clone, Debug)]
pub struct Grammar {
    /// `skip` rules come first, as they do in an enum.
    pub rules: Vec<Rule>,
    pub features: Features,
    pub mode_count: usize,
    pub by_order: bool,
}

pub const MAX_DEPTH: usize = 3;

impl Grammar {
    /// Some of its rules may never win.
    pub fn new(seed: u64) -> Self {
        let rng = &mut Rng::with_seed(seed);
        let features = Features {
            bytes: seed % 5 == 4,
            context: seed % 3 == 2,
            lazy: seed % 7 >= 5,
            two_letters: seed % 13 == 12,
        };
        let mode_count = if seed % 4 == 3 { 3 } else { 1 };
        let action = |rng: &mut Rng| {
            pick(
                rng,
                &[
                    Action::Unit,
                    Action::Unit,
                    Action::Unit,
                    Action::Slice,
                    Action::Picky,
                    Action::Skip,
                ],
            )
        };
        let mut rules = Vec::new();
        if rng.u8(..4) > 0 {
            let blank = pick(rng, &[("[ \n]", " \n"), (r"\s", " \n\u{2003}"), (" ", " ")]);
            let blank = Expr::Class(blank.0, blank.1);
            rules.push(Rule::new(
                if rng.u8(..4) > 0 { blank.repeated(1) } else { blank },
                Action::Skip,
            ));
        }
        if seed.is_multiple_of(2) {
            let folds = rng.bool();
            for _ in 0..rng.usize(1..9) {
                let length = pick(rng, &[1, 2, 2, 3, 3, 4, 7, 8, 9, 15, 16, 17]);
                let word = Expr::Text((0..length).map(|_| character(rng, "aaabbksK_é")).collect());
                rules.push(Rule {
                    ignore_case: folds && rng.bool(),
                    ..Rule::new(word, action(rng))
                });
            }
            let letters = pick(rng, &["[a-zA-Z_]", r"[\p{Latin}_]", "[a-zA-Z_é]"]);
            rules.push(Rule::new(Expr::Class(letters, "abksK_").repeated(1), action(rng)));
        }
        for _ in 0..rng.usize(2..7) {
            let depth = rng.usize(..4);
            let mut rule = Rule::new(Expr::new(rng, depth, features), action(rng));
            if features.context && !rule.expr.is_lazy() {
                let plain = Features { lazy: false, ..features };
                rule.followed_by = (rng.u8(..3) == 0).then(|| Expr::new(rng, 2, plain));
                rule.not_followed_by = (rng.u8(..3) == 0).then(|| Expr::class(rng));
            }
            // With raw bytes, "length in characters" is no plain notion.
            rule.priority = (features.bytes || rng.u8(..4) == 0).then(|| rng.usize(..6));
            rules.extend((rule.expr.shortest() > 0).then_some(rule));
        }
        for rule in rules.iter_mut().filter(|_| mode_count > 1) {
            rule.modes = pick(rng, &[&[0][..], &[0], &[1], &[2], &[0, 1], &[0, 1, 2]]).to_vec();
            let mode = rng.usize(..mode_count);
            rule.change = rng
                .bool()
                .then(|| pick(rng, &[Change::Push(mode), Change::Switch(mode), Change::Pop]));
        }
        rules.sort_by_key(|rule| rule.action != Action::Skip);
        Self { rules, features, mode_count, by_order: seed % 11 == 10 }
    }

    /// The grammar without its useless rules. `None` if the derive would still refuse it.
    pub fn compilable(seed: u64) -> Option<Self> {
        let mut grammar = Self::new(seed);
        let automaton = grammar.automaton().filter(|built| built.minimal.state_count() < 250)?;
        for rule in useless_rules(&automaton).into_iter().rev() {
            grammar.rules.remove(rule);
        }
        let has_rule = |mode| grammar.rules.iter().any(|rule| rule.modes.contains(&mode));
        (0..grammar.mode_count).all(has_rule).then_some(grammar)
    }

    /// The priority of a rule, and whether it wins a tie of priorities.
    pub fn strength(&self, rule: &Rule) -> (usize, bool) {
        let length = rule.literal().map_or(rule.expr.shortest(), str::len);
        let default = if self.by_order { 0 } else { 2 * length };
        (rule.priority.unwrap_or(default), rule.literal().is_some() && !self.by_order)
    }

    /// `None` if it has too many states for a quick test.
    pub fn automaton(&self) -> Option<automata::Automaton> {
        let encoding =
            if self.features.bytes { automata::Encoding::Bytes } else { automata::Encoding::Text };
        let build = |rule: &Rule| {
            let parse = |expr: &Expr| {
                let options = automata::Options { encoding, ignore_case: rule.ignore_case };
                let source = automata::Source::Text(expr.pattern(true));
                automata::Subpatterns::new(Vec::new())
                    .parse(&source, options)
                    .expect("the syntax is right")
            };
            let mut built = automata::Rule::new(parse(&rule.expr));
            (built.priority, built.wins_ties) = self.strength(rule);
            (built.modes, built.followed_by) =
                (rule.modes.clone(), rule.followed_by.as_ref().map(parse));
            if let Some(class) = &rule.not_followed_by {
                built.forbid_next(&parse(class)).expect("it is a class");
            }
            built
        };
        let rules = self.rules.iter().map(build).collect();
        automata::Automaton::new(automata::Grammar {
            rules,
            encoding,
            mode_count: self.mode_count,
            max_states: 1_000,
        })
        .ok()
    }

    /// Matches of the rules, some cut short or in another case, with noise between them.
    pub fn input(&self, rng: &mut Rng) -> Vec<u8> {
        let mut input = Vec::new();
        for _ in 0..rng.usize(..7) {
            let (rule, mut piece) = (rng.choice(&self.rules), Vec::new());
            for expr in
                rule.iter().flat_map(|rule| [&rule.expr].into_iter().chain(&rule.followed_by))
            {
                expr.sample(rng, &mut piece);
            }
            piece.truncate(if rng.u8(..4) == 0 {
                piece.len().saturating_sub(rng.usize(1..3))
            } else {
                120
            });
            if !self.features.bytes {
                piece = String::from_utf8_lossy(&piece).replace('\u{FFFD}', "").into_bytes();
            }
            match rng.u8(..12) {
                0 => piece.make_ascii_uppercase(),
                1 => {
                    piece = String::from_utf8_lossy(&piece)
                        .replace('s', "ſ")
                        .replace('k', "\u{212A}")
                        .into()
                }
                2 => piece = piece.repeat(2),
                3..6 => piece.extend(character(rng, CHARACTERS).to_string().bytes()),
                6..9 => piece.push(b' '),
                _ => {}
            }
            input.extend(piece);
        }
        input
    }
}

pub fn useless_rules(automaton: &automata::Automaton) -> Vec<usize> {
    let index = |useless| match useless {
        automata::Useless::Unmatchable(rule) => rule.index(),
        automata::Useless::Hidden(overlap) => overlap.loser.index(),
    };
    automaton.useless_rules().into_iter().map(index).collect()
}
