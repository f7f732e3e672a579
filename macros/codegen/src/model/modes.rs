//! The modes of a grammar, and which of them a rule is active in.

use maxmunch_automata::__private::IntoVec;
use syn::Ident;

use super::{Mark, Model, Rule};

/// The mode that every lexer has, and starts in.
pub const INITIAL: &str = "Initial";

const DEFAULT_MAX_DEPTH: usize = 256;

impl Model<'_> {
    /// Whether the lexer has an enum of modes. What it remembers of context is kept with them.
    pub fn has_modes(&self) -> bool {
        !self.options.modes.is_empty()
            || !self.inserts.is_empty()
            || self.rules.iter().any(Rule::asks_previous)
            || self.marked(Mark::Newline).is_some()
    }

    /// The number of modes that the stack holds.
    pub fn max_depth(&self) -> usize {
        let default = if self.options.modes.is_empty() { 0 } else { DEFAULT_MAX_DEPTH };
        self.options.max_depth.map_or(default, |depth| depth.0)
    }

    /// The names of all modes, by number.
    pub fn mode_names(&self) -> Vec<String> {
        let declared = self.options.modes.iter().map(Ident::to_string);
        [INITIAL.to_owned()].into_iter().chain(declared).into_vec()
    }

    /// The number of the mode with this name.
    pub fn mode(&self, name: &Ident) -> Option<usize> {
        let declared = self.options.modes.iter().position(|mode| mode == name);
        declared.map(|index| index + 1).or((name == INITIAL).then_some(0))
    }

    /// The modes that a list names. Unknown names are left out.
    pub fn listed(&self, modes: &[Ident]) -> Vec<usize> {
        match modes {
            [] => vec![0],
            [only] if only == "_" => (0..=self.options.modes.len()).into_vec(),
            _ => modes.iter().filter_map(|mode| self.mode(mode)).into_vec(),
        }
    }

    /// The listed modes and all that inherit from them, sorted. Each comes with the depth of the
    /// listed mode that it gets the rule from. A deeper rule wins a tie, so a mode's own rules beat
    /// inherited ones.
    pub fn inherited(&self, modes: &[Ident]) -> Vec<(usize, usize)> {
        let listed = self.listed(modes);
        let depth = |lineage: &Vec<usize>| {
            let nearest = lineage.iter().position(|mode| listed.contains(mode))?;
            Some((lineage[0], lineage.len() - 1 - nearest))
        };
        self.lineages.iter().filter_map(depth).into_vec()
    }

    /// The modes in which a rule with this list is active, sorted.
    pub fn active(&self, modes: &[Ident]) -> Vec<usize> {
        self.inherited(modes).into_iter().map_to_vec(|pair| pair.0)
    }

    /// The variant that is the fallback of this mode.
    pub fn fallback_of(&self, mode: usize) -> Option<usize> {
        let fallbacks = self.having(|it| it.fallback.as_ref());
        let own = |mode| fallbacks.clone().find(|it| self.listed(&it.1.modes).contains(mode));
        self.lineages[mode].iter().find_map(own).map(|it| it.0)
    }
}
