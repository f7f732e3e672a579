//! Kleene's construction, from an automaton back to a pattern.
//!
//! `R(i,j)` describes the paths from `i` to `j` through the states taken so far. Taking `k` adds
//! `R(i,k) R(k,k)* R(k,j)` to it. Paths that start or end in a taken state are not needed again.

use std::collections::BTreeMap;

use super::dfa::Dfa;
use crate::base::error::Error;
use crate::base::symbols::{Encoding, SymbolSet};
use crate::construction::pattern::Pattern;

/// How tightly a pattern's text binds.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Binding {
    Alternation,
    Sequence,
    Atom,
}

/// A pattern with at least one match. It is simplified as it is put together.
#[derive(Clone, PartialEq)]
struct Expression {
    /// Empty for ε.
    text: String,
    binding: Binding,
    /// Whether ε is an alternative to `text`. It is kept apart, so that a star can drop it.
    or_empty: bool,
}

impl Expression {
    const EMPTY: Self = Self { text: String::new(), binding: Binding::Sequence, or_empty: false };

    fn of(set: &SymbolSet) -> Self {
        let others = set.complement(Encoding::Text);
        let range = |&(first, last): &(u32, u32)| match first == last {
            true => escaped(first),
            false => format!("{}-{}", escaped(first), escaped(last)),
        };
        let list = |set: &SymbolSet| set.ranges().iter().map(range).collect::<String>();
        let text = match set.ranges() {
            [(first, last)] if first == last => escaped(*first),
            _ if others.is_empty() => "(?s:.)".into(),
            ranges if others.ranges().len() < ranges.len() => format!("[^{}]", list(&others)),
            _ => format!("[{}]", list(set)),
        };
        Self { text, binding: Binding::Atom, or_empty: false }
    }

    fn bare(&self, needed: Binding) -> String {
        if self.binding >= needed { self.text.clone() } else { format!("({})", self.text) }
    }

    fn written(&self, needed: Binding) -> String {
        if self.or_empty { self.bare(Binding::Atom) + "?" } else { self.bare(needed) }
    }

    fn or(self, other: Self) -> Self {
        let or_empty = self.or_empty || other.or_empty;
        match (self.text.is_empty(), other.text.is_empty()) {
            _ if self.text == other.text => Self { or_empty, ..self },
            (true, _) => Self { or_empty: true, ..other },
            (_, true) => Self { or_empty: true, ..self },
            _ => Self {
                text: self.text + "|" + &other.text,
                binding: Binding::Alternation,
                or_empty,
            },
        }
    }

    /// `self body* after`.
    fn through(&self, body: Option<&Self>, after: &Self) -> Self {
        let [mut before, mut rest] = [self, after].map(|part| part.written(Binding::Sequence));
        let repeated = match body {
            None if before.is_empty() => return after.clone(),
            None if rest.is_empty() => return self.clone(),
            None => String::new(),
            Some(body) if body == self || body == after => {
                if body == self { &mut before } else { &mut rest }.clear();
                body.bare(Binding::Atom) + "+"
            }
            Some(body) => body.bare(Binding::Atom) + "*",
        };
        Self { text: before + &repeated + &rest, ..Self::EMPTY }
    }
}

fn escaped(symbol: u32) -> String {
    // A range that takes in the surrogates really ends before them.
    match char::from_u32(symbol).unwrap_or('\u{D7FF}') {
        plain if plain.is_ascii_graphic() || plain.is_alphanumeric() => {
            regex_syntax::escape(plain.encode_utf8(&mut [0; 4]))
        }
        other => format!(r"\x{{{:X}}}", u32::from(other)),
    }
}

impl Dfa {
    /// A pattern for the texts that this automaton accepts, by Kleene's construction.
    ///
    /// ```
    /// use maxmunch_automata::{Dfa, Pattern};
    ///
    /// let dfa = Dfa::new(&[Pattern::new("a(b|c)*|ab")?])?.minimize();
    /// assert_eq!(dfa.to_pattern(100)?.as_str(), "a[b-c]*");
    /// # Ok::<(), maxmunch_automata::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the pattern passes `max_len` bytes or a limit of [`Pattern::new`]. Its length can be
    /// exponential in the number of states.
    pub fn to_pattern(&self, max_len: usize) -> Result<Pattern, Error> {
        let machine = &self.minimize().machine;
        let (count, max_len) =
            (machine.state_count(), max_len.min(crate::base::limits::MAX_PATTERN_BYTES));
        let too_long = || {
            let problem = format!("the pattern is longer than the limit of {max_len} bytes");
            Error::new(problem, "raise the limit, or keep the automaton")
        };
        let (source, sink) = (count, count + 1);
        let mut paths = BTreeMap::new();
        paths.extend((count > 0).then_some(((source, machine.start().index()), Expression::EMPTY)));
        for state in machine.states() {
            for target in machine.successors(state) {
                let symbols = machine.symbols_between(state, target);
                paths.insert((state.index(), target.index()), Expression::of(&symbols));
            }
            if machine.acceptance(state).before(None).is_some() {
                paths.insert((state.index(), sink), Expression::EMPTY);
            }
        }
        let mut budget = super::explore::default_budget();
        while let Some(state) = cheapest(&paths, count) {
            budget.spend(paths.len() + count);
            let body = paths.remove(&(state, state));
            let (touching, rest): (BTreeMap<_, _>, _) =
                paths.into_iter().partition(|((from, to), _)| *from == state || *to == state);
            paths = rest;
            for (&(from, _), before) in touching.iter().filter(|path| path.0.1 == state) {
                for (&(_, to), after) in touching.range((state, 0)..=(state, sink)) {
                    let new = before.through(body.as_ref(), after);
                    let joined =
                        paths.remove(&(from, to)).into_iter().fold(new, |new, old| old.or(new));
                    budget.spend(1 + joined.text.len() / 8);
                    if joined.text.len() > max_len {
                        return Err(too_long());
                    }
                    if budget.is_exhausted() {
                        return Err(Error::too_much_work(&budget).for_patterns());
                    }
                    paths.insert((from, to), joined);
                }
            }
        }
        let whole = paths.get(&(source, sink));
        let text = whole.map_or("[a&&b]".into(), |whole| whole.written(Binding::Alternation));
        if text.len() > max_len { Err(too_long()) } else { Pattern::new(&text) }
    }
}

/// The state below `count` that the fewest pairs of paths go through, which keeps the result short.
fn cheapest(paths: &BTreeMap<(usize, usize), Expression>, count: usize) -> Option<usize> {
    let mut degrees = vec![[0; 2]; count + 2];
    for &(from, to) in paths.keys().filter(|(from, to)| from != to) {
        degrees[from][0] += 1;
        degrees[to][1] += 1;
    }
    let remaining = (0..count).filter(|&state| degrees[state] != [0, 0]);
    remaining.min_by_key(|&state| degrees[state][0] * degrees[state][1])
}
