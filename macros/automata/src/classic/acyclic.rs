//! The minimal automaton of a word list, built incrementally (Daciuk, Mihov, Watson and Watson).
//!
//! Words are added in order. The states that the next word does not share with the last one can
//! never change again, so each is replaced at once by its equal in a register.

use super::dfa::Dfa;
use super::explore::{alphabet_of, explore};
use crate::base::error::Error;
use crate::base::ids::RuleId;
use crate::base::intern::Interner;
use crate::base::symbols::SymbolSet;

#[derive(Clone, Default, PartialEq, Eq, Hash)]
struct State {
    accepts: bool,
    /// Sorted; the targets are numbers in the register.
    edges: Vec<(char, usize)>,
}

#[derive(Default)]
struct Builder {
    register: Interner<State>,
    root: State,
    /// The states along the last word, each with the character that leads to it.
    path: Vec<(char, State)>,
}

impl Builder {
    fn last_state(&mut self) -> &mut State {
        self.path.last_mut().map_or(&mut self.root, |step| &mut step.1)
    }

    /// Registers all but the first `kept` states of the path.
    fn register_from(&mut self, kept: usize) {
        while self.path.len() > kept {
            let Some((character, state)) = self.path.pop() else { break };
            let number = self.register.intern(&state);
            self.last_state().edges.push((character, number));
        }
    }
}

impl Dfa {
    /// The minimal automaton of exactly these words, in any order. No larger one is built first.
    ///
    /// ```
    /// let dfa = maxmunch_automata::Dfa::from_words(["seed", "deed", "feed"])?;
    /// assert_eq!(dfa.state_count(), 5);
    /// # Ok::<(), maxmunch_automata::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If it has more than 100,000 states.
    pub fn from_words<W: AsRef<str>>(words: impl IntoIterator<Item = W>) -> Result<Self, Error> {
        let mut words: Vec<W> = words.into_iter().collect();
        words.sort_by(|a, b| a.as_ref().cmp(b.as_ref()));
        let (mut builder, mut sets) = (Builder::default(), Interner::default());
        for word in words.iter().map(AsRef::as_ref) {
            let shared =
                word.chars().zip(&builder.path).take_while(|(c, step)| *c == step.0).count();
            builder.register_from(shared);
            for character in word.chars().skip(shared) {
                sets.intern(&SymbolSet::single(character.into()));
                builder.path.push((character, State::default()));
            }
            builder.last_state().accepts = true;
        }
        builder.register_from(0);
        let root = builder.register.intern(&builder.root);

        let (states, alphabet) = (builder.register.values(), alphabet_of(sets)?);
        let (machine, _) = explore(
            &alphabet,
            [(!words.is_empty()).then_some(root)],
            |&state| states[state].accepts.then_some(RuleId::new(0)),
            |&state, class, _| {
                let (symbol, edges) = (alphabet.symbols.least_symbol(class), &states[state].edges);
                edges.binary_search_by_key(&symbol, |edge| edge.0.into()).ok().map(|at| edges[at].1)
            },
        )?;
        Ok(Self { machine, patterns: Vec::new() })
    }
}
