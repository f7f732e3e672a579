//! A lexer's walk through a text, written out.

use std::fmt::Write;

use super::dfa::Dfa;

impl Dfa {
    /// Splits `text` by longest match, and tells each step, accept and rollback.
    ///
    /// The wording may change.
    ///
    /// ```
    /// use maxmunch_automata::{Dfa, Pattern};
    ///
    /// let dfa = Dfa::new(&[Pattern::new("a")?, Pattern::new("abc")?])?;
    /// assert!(dfa.trace("ab").contains("roll back from 2 to 1"));
    /// # Ok::<(), maxmunch_automata::Error>(())
    /// ```
    pub fn trace(&self, text: &str) -> String {
        let (names, alphabet) = (self.names(), &self.machine.alphabet);
        let (mut trace, mut start) = (String::new(), 0);
        while let Some(first) = text[start..].chars().next() {
            let side_of =
                |last: char| alphabet.behind[alphabet.symbols.class_of(last.into()).index()];
            let side = text[..start].chars().next_back().map_or(0, |last| side_of(last) as usize);
            let (rest, mut reached, mut longest) = (&text[start..], 0, None);
            let _ = writeln!(trace, "at {start}");
            for (offset, state, winner) in self.walk(self.machine.starts[0][side], rest).skip(1) {
                let _ = write!(trace, "  {:?} -> {}", &rest[reached..offset], state.index());
                reached = offset;
                if let Some(name) = winner.map(|rule| &names[rule.index()]) {
                    let _ = write!(trace, "  accepts {name}");
                    longest = Some((offset, name));
                }
                trace.push('\n');
            }
            let length = longest.map_or(reached.max(first.len_utf8()), |found| found.0);
            if length < reached {
                let _ =
                    writeln!(trace, "  roll back from {} to {}", start + reached, start + length);
            }
            let (span, slice) = (start..start + length, &rest[..length]);
            let _ = match longest {
                Some((_, name)) => writeln!(trace, "  token {span:?} {slice:?} is {name}"),
                None => writeln!(trace, "  error {span:?} {slice:?}"),
            };
            start += length;
        }
        trace
    }
}
