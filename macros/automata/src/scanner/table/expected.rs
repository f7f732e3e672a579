//! What a diagnostic says should have come next, for each state of the valid rules.
//!
//! After the backslash in a string only a few characters can follow, and all are listed. Inside
//! the string almost any can, and a list would not help. There it names the quickest way to the
//! end of the token, which is the closing quote.

use crate::base::ids::StateId;
use crate::base::sequence::{PushAll, sort_by_key};
use crate::base::symbols::Encoding;
use crate::construction::dfa::machine::Machine;

/// A longer list is no help to a reader.
const MOST_CHOICES: usize = 14;

/// A fixed text is followed for so many symbols.
const LONGEST_TEXT: usize = 12;

/// So many neighbouring letters or digits are written as a range.
const SHORTEST_RANGE: usize = 4;

type AsciiTest = fn(&u8) -> bool;

/// Sets of ASCII that have a name. An earlier one takes its characters from the later ones.
const NAMED: &[(&str, AsciiTest)] = &[
    ("a letter", u8::is_ascii_alphabetic),
    ("a hex digit", u8::is_ascii_hexdigit),
    ("a digit", u8::is_ascii_digit),
];

/// As the runtime's type of this name.
#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Expected {
    Text(Vec<u8>),
    Range(char, char),
    Named(&'static str),
}

pub struct Expectations<'a> {
    pub machine: &'a Machine,
    /// By state: the fewest symbols up to the end of a token.
    pub distances: Vec<usize>,
}

impl Expectations<'_> {
    /// What should follow in `state`, and whether nothing else can.
    pub fn of(&self, state: StateId) -> (Vec<Expected>, bool) {
        if self.distances[state.index()] == 0 {
            return (Vec::new(), false);
        }
        let all = self.choices(state, false);
        let is_complete = all.is_some();
        let mut choices = all.or_else(|| self.choices(state, true)).unwrap_or_default();
        if let [Expected::Text(text)] = &mut choices[..] {
            let mut state = self.after(state, text);
            for _ in 1..LONGEST_TEXT {
                let more =
                    (self.distances[state.index()] > 0).then(|| self.choices(state, !is_complete));
                let Some([Expected::Text(more)]) = more.as_ref().and_then(|it| it.as_deref())
                else {
                    break;
                };
                text.extend(more);
                state = self.after(state, more);
            }
        }
        (choices, is_complete)
    }

    /// The state after one symbol, which is given by its bytes.
    fn after(&self, state: StateId, bytes: &[u8]) -> StateId {
        let character = std::str::from_utf8(bytes).ok().and_then(|text| text.chars().next());
        let symbol = character.map_or(bytes[0].into(), u32::from);
        self.machine.step(state, self.machine.alphabet.symbols.class_of(symbol))
    }

    /// The symbols that go on from `state`, or those that come nearer the end. `None` if too many do.
    fn choices(&self, state: StateId, must_be_nearer: bool) -> Option<Vec<Expected>> {
        let (row, alphabet) = (self.machine.row(state), &self.machine.alphabet);
        let distance = |state: StateId| self.distances[state.index()];
        let leads =
            |to: StateId| !to.is_dead() && (!must_be_nearer || distance(to) < distance(state));
        let is_text = alphabet.encoding == Encoding::Text;
        let (mut ascii, mut wide) = (Vec::new(), Vec::new());
        // The symbols of a byte lexer past 0xFF are the same bytes again, with a tag.
        for (first, last, class) in
            alphabet.symbols.intervals().take_while(|it| is_text || it.0 <= 0xFF)
        {
            if wide.len() > MOST_CHOICES {
                break;
            } else if leads(row[class.index()]) {
                ascii.push_all((first..=last.min(0x7F)).map(|symbol| symbol as u8));
                wide.push_all((first.max(0x80)..=last).take(MOST_CHOICES + 1));
            }
        }
        let mut choices = Vec::new();
        for &(name, has) in NAMED {
            if (0..0x80).filter(has).all(|byte| ascii.contains(&byte)) {
                ascii.retain(|byte| !has(byte));
                choices.push(Expected::Named(name));
            }
        }
        if choices.first() == Some(&Expected::Named(NAMED[0].0)) {
            // The letters of other scripts need no list.
            wide.clear();
        }
        sort_by_key(&mut ascii, |byte| !byte.is_ascii_alphanumeric());
        for run in ascii.chunk_by(|a, b| a + 1 == *b && a.is_ascii_alphanumeric()) {
            match run {
                [first, .., last] if run.len() >= SHORTEST_RANGE => {
                    choices.push(Expected::Range((*first).into(), (*last).into()))
                }
                _ => choices.push_all(run.iter().map(|&byte| Expected::Text(vec![byte]))),
            }
        }
        choices.push_all(wide.into_iter().map(|symbol| match char::from_u32(symbol) {
            Some(character) if is_text => Expected::Text(character.to_string().into()),
            _ => Expected::Text(vec![symbol as u8]),
        }));
        (1..=MOST_CHOICES).contains(&choices.len()).then_some(choices)
    }
}
