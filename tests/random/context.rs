//! Conditions, inherited modes and inserted tokens for random grammars.
//!
//! Each variant has one of a few *tags*, by which rules name it, so that other rules can be dropped.
//! The extras are three bits, which some callbacks flip.

use fastrand::Rng;

use super::expr::{Expr, number, pick};
use super::{Action, Change, FALLBACK, Grammar, Rule};

/// The tag of trivia. No rule names it.
pub const TRIVIA: u8 = 3;

/// The tag of a broken token, of any variant that has a rule for one or a closer.
pub const BROKEN: u8 = 4;

/// In place of a rule's index: the first that inserts a token.
pub const FIRST_INSERT: usize = 910;

/// An insert with a guard needs this bit. Its callback, if it has one, clears it.
pub const PENDING: u8 = 4;

#[derive(Clone, Copy, Debug, Default)]
pub struct Conditions {
    /// A bit for each tag, and whether the previous token must have one of them.
    pub previous: Option<(u8, bool)>,
    /// A bit of the extras, and whether it must be set.
    pub guard: Option<(u8, bool)>,
}

#[derive(Clone, Debug)]
pub struct Insert {
    pub is_end: bool,
    pub tag: u8,
    pub modes: Vec<usize>,
    pub conditions: Conditions,
    pub has_callback: bool,
    pub change: Option<Change>,
}

/// All that decides which rules are active.
#[derive(Clone, Copy, Debug, Default)]
pub struct Situation {
    pub mode: usize,
    pub previous: Option<u8>,
    pub extras: u8,
}

impl Conditions {
    pub fn exist(&self) -> bool {
        self.previous.is_some() || self.guard.is_some()
    }

    pub fn hold(&self, situation: Situation) -> bool {
        let is_among = |tags: u8| situation.previous.is_some_and(|tag| tags >> tag & 1 == 1);
        self.previous.is_none_or(|(tags, is_wanted)| is_among(tags) == is_wanted)
            && self.guard.is_none_or(|(bit, is_wanted)| (situation.extras & bit != 0) == is_wanted)
    }
}

impl Grammar {
    pub(super) fn add_context(&mut self, rng: &mut Rng) {
        (self.has_context, self.has_sets) = (true, rng.bool());
        if self.mode_count > 1 {
            self.parents = pick(
                rng,
                &[[None, Some(0), None], [None, Some(0), Some(1)], [None, Some(2), None]],
            );
        }
        let (asks, guards) = pick(rng, &[(true, true), (true, false), (false, true)]);
        let previous = |rng: &mut Rng| (rng.u8(1..8) | rng.u8(..2) << BROKEN, rng.bool());
        for rule in &mut self.rules {
            rule.tag = rng.u8(..=TRIVIA);
            rule.conditions.previous = (asks && rng.u8(..3) == 0).then(|| previous(rng));
            rule.conditions.guard =
                (guards && rng.u8(..3) == 0).then(|| (rng.u8(1..3), rng.bool()));
            if rule.action == Action::Picky || (rule.action == Action::Unit && rng.u8(..5) == 0) {
                rule.action = Action::Flip;
            }
            if let (Some(Change::Push(mode)), true) = (rule.change, rng.bool()) {
                rule.change = Some(Change::SwitchAndPush(number(rng, 0..3), mode));
            }
        }
        // A rule beside its twin is decided by its conditions or by its modes alone.
        let mut twin = self.rules[number(rng, 0..self.rules.len())].clone();
        twin.modes = vec![number(rng, 0..self.mode_count)];
        twin.conditions = Conditions { previous: None, guard: rng.bool().then_some((1, true)) };
        self.rules.push(twin);
        // A twin of the names beats the keywords too, but only under its condition.
        let is_word = |it: &&Rule| matches!(&it.expr, Expr::Repeat { body, .. } if matches!(**body, Expr::Class(_, "abksK_")));
        if let Some(mut word) = self.rules.iter().find(is_word).cloned() {
            word.conditions = Conditions {
                previous: asks.then(|| previous(rng)),
                guard: (!asks).then_some((2, true)),
            };
            word.priority = Some(pick(rng, &[3, 5, 40]));
            self.rules.push(word);
        }
        self.rules.sort_by_key(|rule| !rule.action.has_no_variant());
        for _ in 0..pick(rng, &[0, 1, 3, 4]) {
            let (is_end, is_guarded) = (rng.bool(), rng.bool());
            let conditions = Conditions {
                previous: (!(is_end || is_guarded) || rng.bool()).then(|| previous(rng)),
                guard: is_guarded.then_some((PENDING, true)),
            };
            let change = (self.mode_count > 1 && rng.u8(..4) > 0).then(|| {
                pick(rng, &[Change::Pop, Change::Switch(1), Change::Push(0), Change::Push(2)])
            });
            let has_callback = is_guarded && (change.is_none() || rng.u8(..3) == 0);
            let (tag, modes) = (rng.u8(..=TRIVIA), vec![number(rng, 0..self.mode_count)]);
            self.inserts.push(Insert { is_end, tag, modes, conditions, has_callback, change });
        }
    }

    /// The number in the name of each variant, with its tag. That of a fallback is 0.
    pub fn tagged_variants(&self) -> impl Iterator<Item = (usize, u8)> {
        let rules = (0..).zip(&self.rules).filter(|it| !it.1.action.has_no_variant());
        let inserts = (FIRST_INSERT..).zip(self.inserts.iter().map(|insert| insert.tag));
        let fallback = (!self.fallback_modes.is_empty()).then_some((FALLBACK, 0));
        let broken = rules.clone().filter(|it| self.can_break(it.0)).map(|it| (it.0, BROKEN));
        let layout = self.layout.iter().flat_map(|layout| layout.variants.iter().copied());
        let whole = rules.map(|(index, rule)| (index, rule.tag));
        whole.chain(inserts).chain(fallback).chain(layout).chain(broken)
    }

    /// Drops from the conditions each tag that no variant has, and inserts that are then left without any.
    pub(super) fn settle_tags(&mut self) {
        let tags = self.tagged_variants().fold(0, |tags, (_, tag)| tags | 1 << tag);
        let rules = self.rules.iter_mut().map(|rule| &mut rule.conditions);
        for conditions in rules.chain(self.inserts.iter_mut().map(|insert| &mut insert.conditions))
        {
            let previous = conditions.previous.map(|(named, is_wanted)| (named & tags, is_wanted));
            conditions.previous = previous.filter(|previous| previous.0 != 0);
        }
        let count = self.inserts.len();
        self.inserts.retain(|insert| insert.is_end || insert.conditions.exist());
        if self.inserts.len() < count {
            self.settle_tags();
        }
    }

    /// Those of mode 0 that a lexer can be in.
    pub(super) fn situations(&self) -> Vec<Situation> {
        let tags = (0..TRIVIA)
            .chain([BROKEN])
            .filter(|&tag| self.tagged_variants().any(|variant| variant.1 == tag));
        let previous = [None].into_iter().chain(tags.map(Some));
        let all = previous
            .flat_map(|previous| (0..4).map(move |extras| Situation { mode: 0, previous, extras }));
        all.take(if self.has_context { usize::MAX } else { 1 }).collect()
    }

    /// How many generations `mode` lies below the nearest of `modes`. `None` if it is heir to none.
    pub fn distance(&self, modes: &[usize], mode: usize) -> Option<usize> {
        self.lineage(mode).position(|ancestor| modes.contains(&ancestor))
    }

    pub fn lineage(&self, mode: usize) -> impl Iterator<Item = usize> {
        std::iter::successors(Some(mode), |&mode| self.parents[mode])
    }
}
