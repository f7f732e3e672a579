//! Operations on the languages of automata: the sets of whole texts that some pattern matches.

use super::dfa::Dfa;
use super::explore::{alphabet_of, explore};
use crate::base::error::Error;
use crate::base::ids::{ClassId, RuleId, StateId};
use crate::base::intern::Interner;
use crate::construction::dfa::machine::{Acceptance, Machine};
use crate::construction::dfa::minimize::minimize;
use crate::construction::positions::look::Side;

impl Dfa {
    /// The minimal automaton of the texts that this one does not accept.
    #[must_use]
    pub fn complement(&self) -> Self {
        let sink = StateId::new(self.state_count());
        let total = |state: StateId| if state.is_dead() { sink } else { state };
        let mut machine = Machine::new(self.machine.alphabet.clone());
        machine.starts.push([total(self.machine.start()); Side::COUNT]);
        for state in self.machine.states().chain([StateId::DEAD]) {
            let classes = self.machine.alphabet.classes();
            let row: Vec<_> = classes.map(|class| total(self.machine.step(state, class))).collect();
            let winner = self.winner(state).is_none().then_some(RuleId::new(0));
            machine.push_state(&row, &Acceptance::Always(winner));
        }
        Self { machine: minimize(&machine), patterns: Vec::new() }
    }

    /// The minimal automaton of the texts that both accept.
    ///
    /// # Errors
    ///
    /// If the product has more than 100,000 states.
    pub fn intersection(&self, other: &Self) -> Result<Self, Error> {
        let machine = self.product(other, |left, right| left && right)?;
        Ok(Self { machine: minimize(&machine), patterns: Vec::new() })
    }

    /// A shortest text that only one of the two accepts. `None` if they are equivalent.
    ///
    /// ```
    /// use maxmunch_automata::{Dfa, Pattern};
    ///
    /// let dfa = |pattern| Dfa::new(&[Pattern::new(pattern)?]);
    /// assert_eq!(dfa("(a|b)*")?.shortest_difference(&dfa("(a*|b*)*")?)?, None);
    /// assert_eq!(dfa("(a|b)*")?.shortest_difference(&dfa("a*b*")?)?.as_deref(), Some("ba"));
    /// # Ok::<(), maxmunch_automata::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the product has more than 100,000 states.
    pub fn shortest_difference(&self, other: &Self) -> Result<Option<String>, Error> {
        let machine = self.product(other, |left, right| left != right)?;
        // States are numbered breadth first, so the first that accepts is a nearest one.
        let nearest = machine.states().find(|&state| machine.acceptance(state).is_certain());
        let symbols = nearest.map(|state| machine.sample(&machine.shortest_paths(1), state));
        Ok(symbols.map(|symbols| symbols.into_iter().filter_map(char::from_u32).collect()))
    }

    /// Runs both at once. `accepts` must be false if neither does.
    fn product(&self, other: &Self, accepts: fn(bool, bool) -> bool) -> Result<Machine, Error> {
        let (sides, mut sets) = ([&self.machine, &other.machine], Interner::default());
        for alphabet in sides.map(|machine| &machine.alphabet) {
            for class in alphabet.classes() {
                sets.intern(&alphabet.symbols.symbols(|wanted| wanted == class));
            }
        }
        let alphabet = alphabet_of(sets)?;
        let own_classes: Vec<[ClassId; 2]> = (alphabet.classes())
            .map(|class| alphabet.symbols.least_symbol(class))
            .map(|symbol| sides.map(|machine| machine.alphabet.symbols.class_of(symbol)))
            .collect();
        let live = |pair: [StateId; 2]| (pair != [StateId::DEAD; 2]).then_some(pair);
        let product = explore(
            &alphabet,
            [live(sides.map(Machine::start))],
            |&[left, right]| {
                accepts(self.winner(left).is_some(), other.winner(right).is_some())
                    .then_some(RuleId::new(0))
            },
            |pair, class, _| {
                live([0, 1].map(|i| sides[i].step(pair[i], own_classes[class.index()][i])))
            },
        );
        Ok(product?.0)
    }
}
