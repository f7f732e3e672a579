//! The one worklist behind every construction that names its states by some key.

use std::hash::Hash;
use std::sync::Arc;

use crate::base::error::Error;
use crate::base::ids::{ClassId, RuleId, StateId};
use crate::base::intern::Interner;
use crate::base::limits::{Budget, DEFAULT_MAX_STATES};
use crate::base::symbols::{Encoding, SymbolSet};
use crate::construction::dfa::machine::{Acceptance, Machine};
use crate::construction::positions::alphabet::Alphabet;
use crate::construction::positions::look::Side;
use crate::construction::positions::tree::Tree;

pub(super) fn default_budget() -> Budget {
    Budget::new(DEFAULT_MAX_STATES)
}

/// The alphabet that tells `sets` apart. It knows each set by its number.
pub(super) fn alphabet_of(sets: Interner<SymbolSet>) -> Result<Arc<Alphabet>, Error> {
    let tree = Tree { sets, ..Tree::new(Encoding::Text, &[])? };
    Alphabet::new(&tree, &mut default_budget()).map(Arc::new)
}

/// Numbers keys breadth first from `starts`, and gives the machine and its keys.
///
/// `None` is the dead state. `step` spends what it costs, beyond one for the call.
pub(super) fn explore<K: Clone + Eq + Hash>(
    alphabet: &Arc<Alphabet>,
    starts: impl IntoIterator<Item = Option<K>>,
    winner: impl Fn(&K) -> Option<RuleId>,
    mut step: impl FnMut(&K, ClassId, &mut Budget) -> Option<K>,
) -> Result<(Machine, Vec<K>), Error> {
    let (mut machine, mut keys) = (Machine::new(alphabet.clone()), Interner::<K>::default());
    let number = |keys: &mut Interner<K>, key: Option<K>| {
        key.map_or(StateId::DEAD, |key| StateId::new(keys.intern(&key)))
    };
    machine.starts = starts.into_iter().map(|key| [number(&mut keys, key); Side::COUNT]).collect();
    let budget = &mut default_budget();
    while let Some(key) = keys.values().get(machine.state_count()).cloned() {
        let targets = alphabet.classes().map(|class| number(&mut keys, step(&key, class, budget)));
        let row: Vec<StateId> = targets.collect();
        machine.push_state(&row, &Acceptance::Always(winner(&key)));
        budget.spend(row.len());
        if keys.values().len() > DEFAULT_MAX_STATES {
            return Err(Error::too_many_states(DEFAULT_MAX_STATES).for_patterns());
        }
        if budget.is_exhausted() {
            return Err(Error::too_much_work(budget).for_patterns());
        }
    }
    Ok((machine, keys.into_values()))
}
