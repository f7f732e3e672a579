//! Seeded random grammars, and inputs that come close to their rules.

#![allow(missing_docs, reason = "only tests use it")]

mod context;
mod expr;
pub mod grouped;
mod layout;
pub mod many_kinds;
mod mistakes;
pub mod source;

pub use context::{BROKEN, Conditions, FIRST_INSERT, Insert, PENDING, Situation, TRIVIA};
use expr::{CHARACTERS, character, number, pick};
pub use expr::{Expr, Features};
use fastrand::Rng;
pub use layout::{DEDENT, INDENT, Layout, Mark, OTHERWISE};
use maxmunch_automata::__private as automata;
pub use mistakes::{Closer, Closing};

/// `MAXMUNCH_SEED` picks another stretch of seeds.
pub fn first_seed() -> u64 {
    std::env::var("MAXMUNCH_SEED").map_or(0, |seed| seed.parse().expect("a number"))
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Action {
    Skip,
    Unit,
    Slice,
    /// A callback that fails if the match's length is a multiple of three.
    Picky,
    /// A callback that skips the match if its length is even.
    Shy,
    More,
    /// A callback that flips the bits of the extras that the length of the token has.
    Flip,
    /// A callback that notes its run in extras which own memory, and then reads ahead.
    Reads(Reading),
    /// `invalid` on the enum.
    Invalid,
    /// `invalid` on the variant of an earlier rule.
    Broken,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Reading {
    /// It takes the text past the next space by `bump_past`, and fails without one.
    Bumps,
    /// It takes the same by `remainder`, and nothing without one.
    Peeks,
}

impl Action {
    /// Whether the rule yields no token.
    pub fn has_no_variant(self) -> bool {
        matches!(self, Self::Skip | Self::More | Self::Invalid | Self::Broken)
    }
}

/// In place of a rule's index, for the tokens that no rule has.
pub const FALLBACK: usize = 900;
pub const END: usize = 901;

#[derive(Clone, Copy, Debug)]
pub enum Change {
    Push(usize),
    Switch(usize),
    SwitchAndPush(usize, usize),
    Pop,
}

#[derive(Clone, Debug)]
pub struct Rule {
    pub expr: Expr,
    pub action: Action,
    pub priority: Option<usize>,
    pub ignore_case: bool,
    /// With `ignore_case`, and a text of letters alone.
    pub only_ascii: bool,
    /// A class, and whether the character before must be in it.
    pub preceding: Option<(Expr, bool)>,
    pub followed_by: Option<Expr>,
    pub not_followed_by: Option<Expr>,
    pub except: Option<Expr>,
    pub closer: Option<Closer>,
    pub modes: Vec<usize>,
    pub change: Option<Change>,
    pub tag: u8,
    pub mark: Option<Mark>,
    pub conditions: Conditions,
}

impl Rule {
    fn new(expr: Expr, action: Action) -> Self {
        let (followed_by, not_followed_by) = (None, None);
        Self {
            expr,
            action,
            priority: None,
            ignore_case: false,
            only_ascii: false,
            preceding: None,
            followed_by,
            not_followed_by,
            except: None,
            closer: None,
            modes: vec![0],
            change: None,
            tag: 0,
            mark: None,
            conditions: Conditions::default(),
        }
    }

    /// Whether a layout has added it.
    fn is_of_layout(&self) -> bool {
        self.priority == Some(layout::PRIORITY)
    }

    /// The text, if this is written as a `#[token]`.
    pub fn literal(&self) -> Option<&str> {
        match &self.expr {
            Expr::Text(text) if !self.action.has_no_variant() => Some(text),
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
    pub fallback_modes: Vec<usize>,
    pub has_end: bool,
    pub has_context: bool,
    pub has_diagnostics: bool,
    pub parents: [Option<usize>; 3],
    pub inserts: Vec<Insert>,
    /// Whether conditions name their variants through `sets`.
    pub has_sets: bool,
    pub layout: Option<Layout>,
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
        if seed % 2 == 0 {
            let folds = rng.bool();
            for _ in 0..number(rng, 1..9) {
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
        for _ in 0..number(rng, 2..7) {
            let depth = number(rng, 0..4);
            let mut rule = Rule::new(Expr::new(rng, depth, features), action(rng));
            if features.context && !rule.expr.is_lazy() {
                let plain = Features { lazy: false, ..features };
                rule.followed_by = (rng.u8(..3) == 0).then(|| Expr::new(rng, 2, plain));
                rule.not_followed_by = (rng.u8(..3) == 0).then(|| Expr::class(rng));
            }
            // With raw bytes, "length in characters" is no plain notion.
            rule.priority = (features.bytes || rng.u8(..4) == 0).then(|| number(rng, 0..6));
            rules.extend((rule.expr.shortest() > 0).then_some(rule));
        }
        for rule in rules.iter_mut().filter(|_| mode_count > 1) {
            rule.modes = pick(rng, &[&[0][..], &[0], &[1], &[2], &[0, 1], &[0, 1, 2]]).to_vec();
            let mode = number(rng, 0..mode_count);
            rule.change = rng
                .bool()
                .then(|| pick(rng, &[Change::Push(mode), Change::Switch(mode), Change::Pop]));
        }
        rules.sort_by_key(|rule| rule.action != Action::Skip);
        Self {
            rules,
            features,
            mode_count,
            by_order: seed % 11 == 10,
            fallback_modes: Vec::new(),
            has_end: false,
            has_context: false,
            has_diagnostics: false,
            parents: [None; 3],
            inserts: Vec::new(),
            has_sets: false,
            layout: None,
        }
    }

    /// Adds pieces, look-behind, a fallback and a token for the end, each by chance.
    fn add_roles(&mut self, rng: &mut Rng) {
        let (joins, looks_behind) = (rng.bool(), rng.u8(..3) == 0);
        for rule in &mut self.rules {
            rule.only_ascii = rule.ignore_case && rng.bool();
            if joins && rng.u8(..4) == 0 {
                rule.action = Action::More;
            }
            if looks_behind && !rule.ignore_case && rng.u8(..3) == 0 {
                rule.preceding = Some((Expr::class(rng), rng.bool()));
            }
        }
        self.rules.sort_by_key(|rule| !rule.action.has_no_variant());
        self.fallback_modes = (0..self.mode_count).filter(|_| rng.bool()).collect();
        self.has_end = rng.bool();
    }

    /// Lets some callbacks read ahead.
    fn add_readers(&mut self, rng: &mut Rng) {
        for rule in self.rules.iter_mut().filter(|it| !it.action.has_no_variant()) {
            if rng.u8(..3) == 0 {
                rule.action =
                    Action::Reads(pick(rng, &[Reading::Bumps, Reading::Bumps, Reading::Peeks]));
            }
        }
    }

    pub fn has_readers(&self) -> bool {
        self.rules.iter().any(|rule| matches!(rule.action, Action::Reads(_)))
    }

    /// The grammar without its useless rules. `None` if the derive would still refuse it.
    pub fn compilable(seed: u64) -> Option<Self> {
        let (mut grammar, rng) = (Self::new(seed), &mut Rng::with_seed(!seed));
        if rng.u8(..5) < 2 {
            grammar.add_roles(rng);
        }
        if rng.u8(..3) == 0 || seed % 8 == 3 {
            grammar.add_context(rng);
        }
        if rng.u8(..5) < 2 {
            grammar.add_mistakes(rng);
        }
        if rng.u8(..3) == 0 {
            grammar.add_layout(rng);
        } else if !grammar.has_context && seed % 2 == 1 {
            grammar.add_readers(rng);
        }
        // Without one rule, the conditions of another may change.
        loop {
            grammar.settle_tags();
            let automaton =
                grammar.automaton().filter(|built| built.minimal.state_count() < 250)?;
            let mut useless = useless_rules(&automaton);
            let is_orphan = |&index: &usize| {
                grammar.rules[index].action == Action::Broken && grammar.owner_of(index).is_none()
            };
            if useless.is_empty() {
                useless.extend((0..grammar.rules.len()).filter(is_orphan));
            }
            useless.iter().rev().for_each(|&rule| _ = grammar.rules.remove(rule));
            if useless.is_empty() {
                break;
            }
        }
        let ends_pieces = |rule: &&Rule| rule.action != Action::More;
        let has_rule = |mode| {
            grammar
                .rules
                .iter()
                .filter(ends_pieces)
                .any(|rule| grammar.distance(&rule.modes, mode).is_some())
        };
        let has_marks = grammar.layout.is_none()
            || grammar.layout.as_ref().is_some_and(|it| {
                it.rule_count == grammar.rules.iter().filter(|rule| rule.is_of_layout()).count()
            });
        ((0..grammar.mode_count).all(has_rule) && has_marks).then_some(grammar)
    }

    /// One with only what a grammar at run time can have, in which each rule can win.
    pub fn plain(seed: u64) -> Option<Self> {
        let mut grammar = Self { mode_count: 1, by_order: false, ..Self::new(seed) };
        for rule in &mut grammar.rules {
            let action = if rule.action == Action::Skip { Action::Skip } else { Action::Unit };
            *rule = Rule { priority: rule.priority, ..Rule::new(rule.expr.clone(), action) };
        }
        let automaton = grammar.automaton().filter(|built| built.minimal.state_count() < 250)?;
        useless_rules(&automaton).iter().rev().for_each(|&rule| _ = grammar.rules.remove(rule));
        Some(grammar).filter(|it| !it.rules.is_empty())
    }

    /// Whether it inserts tokens or has a layout, and can go on in a new lexer, which sees no text before its own.
    pub fn can_resume(&self) -> bool {
        let looks_behind =
            self.features.context || self.rules.iter().any(|it| it.preceding.is_some());
        (!self.inserts.is_empty() || self.layout.is_some()) && !looks_behind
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
        let situations = self.situations();
        let build = |rule: &Rule| {
            let parse = |expr: &Expr| {
                let case = match (rule.ignore_case, rule.only_ascii) {
                    (false, _) => automata::Case::Matters,
                    (true, true) => automata::Case::IgnoredInAscii,
                    (true, false) => automata::Case::Ignored,
                };
                let options = automata::Options { case, ..automata::Options::new(encoding) };
                let source = automata::Source::Text(expr.pattern(true));
                automata::Subpatterns::new(Vec::new())
                    .parse(&source, options)
                    .expect("the syntax is right")
            };
            let mut built = automata::Rule::new(parse(&rule.expr));
            (built.priority, built.wins_ties) = self.strength(rule);
            let depth =
                |mode| Some((mode, self.lineage(mode).count() - self.distance(&rule.modes, mode)?));
            (built.modes, built.depths) = (0..self.mode_count).filter_map(depth).unzip();
            let holds = situations.iter().map(|&situation| rule.conditions.hold(situation));
            built.contexts = rule.conditions.exist().then(|| holds.collect());
            built.loses_ties = rule.action == Action::Broken;
            built.except = rule.except.as_ref().map(parse);
            built.followed_by = rule.followed_by.as_ref().map(parse);
            if let Some(class) = &rule.not_followed_by {
                built.forbid_next(&parse(class)).expect("it is a class");
            }
            if let Some((class, is_wanted)) = &rule.preceding {
                built.look_behind(&parse(class), *is_wanted).expect("it is a class");
            }
            built
        };
        let rules = self.rules.iter().map(build).collect();
        automata::Automaton::new(automata::RuleSet {
            rules,
            encoding,
            mode_count: self.mode_count,
            context_count: situations.len(),
            max_states: 1_000,
        })
        .ok()
    }

    /// Matches of the rules, some cut short or in another case, with noise between them.
    pub fn input(&self, rng: &mut Rng) -> Vec<u8> {
        let mut input = Vec::new();
        for _ in 0..rng.usize(..if self.layout.is_some() { 20 } else { 7 }) {
            let mut rule = rng.choice(&self.rules);
            if self.layout.is_some() && rng.bool() {
                rule = rng.choice(Vec::from_iter(self.rules.iter().filter(|it| it.is_of_layout())));
            }
            let mut piece = Vec::new();
            for expr in
                rule.iter().flat_map(|rule| [&rule.expr].into_iter().chain(&rule.followed_by))
            {
                expr.sample(rng, &mut piece);
            }
            rule.iter()
                .flat_map(|rule| &rule.closer)
                .for_each(|closer| closer.sample(rng, &mut piece));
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
            if self.layout.is_some() && rng.bool() {
                input.extend(layout::next_line(rng).bytes());
            }
        }
        input
    }
}

pub fn useless_rules(automaton: &automata::Automaton) -> Vec<usize> {
    let index = |useless| match useless {
        automata::Useless::Unmatchable(rule) => rule.index(),
        automata::Useless::Hidden(overlap) => overlap.loser.index(),
    };
    automaton.useless_rules().map(index).collect()
}
