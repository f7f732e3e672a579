//! The prologue of a scan: what it does before it enters the automaton.
//!
//! It skips blanks, looks up tokens of one byte in a table, and takes short words. Those are nearly all
//! tokens in source code. In ` (x`, it passes the space and returns `(` with no jump that depends on which
//! token it is, and with no call, since the prologue is inlined into the caller.

use super::byte_set::ByteSet;
use super::moves::{Move, Moves};
use super::word::Word;
use crate::base::actions::{ActionId, ActionIds};
use crate::base::ids::StateId;
use crate::base::sequence::PushAll;
use crate::construction::dfa::machine::Acceptance;

/// The table of one-byte tokens holds 16-bit ids, and keeps one for "none".
const ACTION_LIMIT: u32 = u16::MAX as u32;

/// A blank's kind holds the number of its state in seven bits.
const MOST_BLANK_STATES: u8 = 127;

/// A token that can go on with so many bytes is a word, and is seldom one byte long.
const LETTERS: usize = 26;

/// A table with so many tokens also takes those that do more than yield a variant without fields.
const MANY_TOKENS: usize = 8;

#[derive(PartialEq)]
pub struct Prologue {
    /// The bytes that can be skipped one by one.
    pub blanks: ByteSet,
    /// The kind of each blank, in the form that the runtime's `undecided_blank` takes.
    pub blank_kinds: [u8; 256],
    /// The tokens that one byte can make.
    pub tokens: Vec<OneByteToken>,
    pub word: Option<ShortWord>,
    /// The first bytes that must ask which rules are active.
    pub asking: ByteSet,
}

/// A name or a keyword that one block of the input holds.
#[derive(PartialEq)]
pub struct ShortWord {
    pub firsts: ByteSet,
    pub letters: ByteSet,
    /// The bytes after the letters on which the token may go on, or become another.
    pub continuations: ByteSet,
    pub action: ActionId,
    /// Its index among the rules that host keywords, if it is one.
    pub host: Option<usize>,
}

impl ShortWord {
    fn find(moves: &Moves, mode: usize, actions: &ActionIds, taken: ByteSet) -> Option<Self> {
        let is_word = |letters: &ByteSet| letters.len() >= LETTERS && !letters.contains(b' ');
        let words = Word::all(moves, mode, taken, is_word).into_iter();
        let Word { state, firsts, ambiguous, .. } =
            words.max_by_key(|it| letter_count(&it.firsts))?;
        let Acceptance::Always(Some(rule)) = *moves.machine.acceptance(state) else { return None };
        let (letters, row) = (moves.run(state), moves.of_state(state));
        let goes_on = row.bytes(|next| !matches!(next, Move::Stop(_)));
        // A rule that few letters start, such as hex digits, is too rare to be tested for first.
        (letter_count(&firsts) >= LETTERS / 2 && letters.vector_test().is_some()).then(|| Self {
            firsts,
            letters,
            continuations: goes_on.union(&ambiguous).without(&letters),
            action: actions.of(rule),
            host: moves.reduced.hosts.keys().iter().position(|&host| host == rule),
        })
    }
}

/// A byte that is a whole token, unless one of `continuations` comes next.
#[derive(PartialEq)]
pub struct OneByteToken {
    pub byte: u8,
    pub action: ActionId,
    pub continuations: ByteSet,
}

fn letter_count(bytes: &ByteSet) -> usize {
    bytes.bytes().iter().filter(|byte| byte.is_ascii_alphabetic()).count()
}

impl Prologue {
    pub fn new(moves: &Moves, mode: usize, actions: &ActionIds, passes_blanks: bool) -> Self {
        let start = moves.of_mode(mode);
        let mut prologue = Self {
            blanks: ByteSet::default(),
            blank_kinds: [0; 256],
            tokens: Vec::new(),
            word: None,
            asking: start.bytes(|chosen| chosen == Move::ByStartState),
        };
        let mut blank_states = 1..=MOST_BLANK_STATES;
        for (bytes, chosen) in start.by_byte {
            let Move::Step { to: state, .. } = chosen else { continue };
            let Acceptance::Always(Some(rule)) = *moves.machine.acceptance(state) else { continue };
            let action = actions.of(rule);
            // A match of a host may be a keyword, so its one byte does not tell its action.
            if moves.reduced.hosts.contains_key(&rule) {
                continue;
            }
            let continuations = moves.of_state(state).bytes(|next| !matches!(next, Move::Stop(_)));
            if passes_blanks && action == actions.skip && is_blank(moves, mode, state) {
                let Some(number) = blank_states.next() else { continue };
                prologue.blanks = prologue.blanks.union(&bytes);
                // Only a stream needs the kinds: blanks at the end of its buffer may be part of a longer skip.
                for byte in bytes.bytes().into_iter().filter(|_| !continuations.is_empty()) {
                    prologue.blank_kinds[usize::from(byte)] =
                        2 * number + u8::from(continuations.contains(byte));
                }
            } else if actions.is_light(action)
                && action.0 < ACTION_LIMIT
                // A name of one letter would nearly always fail the test for its next byte.
                && continuations.without(&ByteSet::PAST_ASCII).len() < LETTERS
            {
                let tokens = bytes.bytes().into_iter().map(|byte| OneByteToken {
                    byte,
                    action,
                    continuations,
                });
                prologue.tokens.push_all(tokens);
            }
        }
        // Among few tokens, a state that knows its action is as well predicted, and needs no second jump.
        if prologue.tokens.len() < MANY_TOKENS {
            prologue.tokens.retain(|token| token.action < actions.skip);
        }
        // With one kind of token in it, the table would only add a test.
        if prologue.tokens.iter().all(|token| token.action == prologue.tokens[0].action) {
            prologue.tokens.retain(|token| token.continuations.is_empty());
        }
        prologue.word = ShortWord::find(moves, mode, actions, prologue.taken());
        prologue
    }

    /// Whether some of the tokens, such as `+` beside `+=`, depend on the next byte.
    pub fn needs_next_byte(&self) -> bool {
        self.tokens.iter().any(|token| !token.continuations.is_empty())
    }

    /// The first bytes that never reach the automaton.
    pub fn taken(&self) -> ByteSet {
        let mut taken = self.blanks;
        let certain = self.tokens.iter().filter(|token| token.continuations.is_empty());
        for token in certain {
            taken.insert(token.byte);
        }
        taken
    }
}

/// Whether the skip that has reached `state` can be passed byte by byte. That holds if each symbol
/// on which it goes on would also start the same skip, as with `[ \t]+`.
fn is_blank(moves: &Moves, mode: usize, state: StateId) -> bool {
    moves.machine.alphabet.classes().all(|class| match moves.on(state, class) {
        Move::Stop(_) => true,
        step => {
            step == Move::Step { record: None, to: state } && step == moves.at_start(mode, class)
        }
    })
}
