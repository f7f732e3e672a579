//! What the diagnostic for `Unclosed` says: which thing is open, and what would close it.
//!
//! The name comes from the rule that made the last push, and the closers from the rules that pop in the
//! current mode. A switch may have changed that since, so there is a note for each pair of the two.

use maxmunch_automata::__private::{self as automata, Expected, IntoVec, PushAll, fixed_text_of};

use crate::model::{ModeChange, Model, Rule};
use crate::names::words;
use crate::note::Note;

/// The note for each mode, after the push of the rule with this index, or else of an unknown one.
/// `built` has the automaton's rule for each of the model's.
pub fn notes(model: &Model, built: &[automata::Rule]) -> Vec<(Option<usize>, usize, Note)> {
    let modes =
        Modes { model, built, active: model.all_rules().map_to_vec(|it| model.active(&it.modes)) };
    let mut notes = Vec::new();
    for (index, rule) in model.all_rules().enumerate() {
        let Some(pushed) = rule.pushed().and_then(|mode| model.mode(mode)) else { continue };
        let is_named = rule.name.is_some() || rule.owner().is_some();
        let name = if is_named {
            Note::naming(model, rule).name
        } else {
            words(&model.mode_names()[pushed])
        };
        for mode in modes.by_switches(pushed) {
            notes.push((
                Some(index),
                mode,
                Note::of_open(name.clone(), modes.closers(mode, rule.variant)),
            ));
        }
    }
    for (mode, name) in model.mode_names().iter().enumerate() {
        let mut known = notes.iter().filter(|it| it.1 == mode).map(|it| &it.2);
        let agreed = known.next().filter(|&first| known.all(|it| it == first)).cloned();
        // The name of the first mode says nothing of what is open.
        let own = || (mode > 0).then(|| Note::of_open(words(name), modes.closers(mode, None)));
        notes.push_all(agreed.or_else(own).map(|note| (None, mode, note)));
    }
    notes
}

struct Modes<'a> {
    model: &'a Model<'a>,
    built: &'a [automata::Rule],
    /// For each of all rules, the modes in which it is active.
    active: Vec<Vec<usize>>,
}

impl Modes<'_> {
    fn rules_in(&self, mode: usize) -> impl Iterator<Item = (usize, &Rule)> {
        self.model.all_rules().enumerate().filter(move |it| self.active[it.0].contains(&mode))
    }

    /// `mode` and all that switches lead to from it, the nearest first.
    fn by_switches(&self, mode: usize) -> Vec<usize> {
        let (mut modes, mut done) = (vec![mode], 0);
        while let Some(&mode) = modes.get(done) {
            for (_, rule) in self.rules_in(mode) {
                let next = match &rule.mode_change {
                    // That mode is the current one again after a pop.
                    Some(ModeChange::SwitchAndPush(saved, _)) => Some(saved),
                    _ => rule.switched(),
                };
                let next = next.and_then(|it| self.model.mode(it));
                modes.push_all(next.filter(|it| !modes.contains(it)));
            }
            done += 1;
        }
        modes
    }

    /// The fixed texts that end `mode`, if a token of the variant `opener` has begun it.
    fn closers(&self, mode: usize, opener: Option<usize>) -> Vec<Expected> {
        let pops_in = |mode: usize| {
            let pops = |(index, rule): &(usize, &Rule)| {
                matches!(rule.mode_change, Some(ModeChange::Pop(_)))
                    && !rule.is_invalid()
                    && *index < self.built.len()
            };
            self.rules_in(mode)
                .filter(pops)
                .map_to_vec(|(index, rule)| (rule, &self.built[index], mode))
        };
        let mut pops = self
            .by_switches(mode)
            .into_iter()
            .map(pops_in)
            .find(|it| !it.is_empty())
            .unwrap_or_default();
        let is_partner = |rule: &Rule| {
            self.model
                .bracket_pairs()
                .any(|pair| (Some(pair.0), Some(pair.1)) == (opener, rule.variant))
        };
        if pops.iter().any(|pop| is_partner(pop.0)) {
            pops.retain(|pop| is_partner(pop.0));
        }
        // A mode's own rules say more of it than those that it inherits.
        let deepest = pops.iter().map(|(_, built, mode)| built.depth_in(*mode)).max();
        let mut texts = Vec::new();
        for (rule, built, _) in
            pops.iter().filter(|(_, built, mode)| Some(built.depth_in(*mode)) == deepest)
        {
            let text = rule.fixed_text().map(Vec::from).or_else(|| fixed_text_of(&built.pattern));
            texts.push_all(text.map(Expected::Text).filter(|it| !texts.contains(it)));
        }
        texts
    }
}
