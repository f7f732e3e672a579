//! Where the loop meets the [`Layout`]: it shows that every match, and yields the items that are due.

use super::modes::Modes;
use super::types::{Generated, Item, Lexer};
use crate::engine::layout::{Due, Layout, Role};
use crate::engine::{EXHAUSTED, INCOMPLETE, LAYOUT, NO_ACTION, UNEXPECTED};
use crate::text::diagnostic::Finding;

/// The count of open `brackets`, in a lexer that has a `newline`. Only [`Lexer`](struct@Lexer) has it.
///
/// A mistake can swallow a closing bracket, and every later line would then be joined to its own. A
/// callback or a parser that knows better can set the count right.
///
/// ```
/// use maxmunch::{BracketDepth, Lexer};
///
/// #[derive(Lexer, Debug, PartialEq)]
/// #[lexer(brackets((Open, Close)))]
/// enum Token {
///     #[token("\n")]
///     #[lexer(newline)]
///     Newline,
///     #[token("(")]
///     Open,
///     #[token(")")]
///     Close,
/// }
///
/// let mut lex = Token::lexer("(\n");
/// lex.next();
/// assert_eq!(lex.bracket_depth(), 1);
/// lex.set_bracket_depth(0);
/// assert_eq!(lex.next(), Some(Ok(Token::Newline)));
/// ```
pub trait BracketDepth: super::ahead::Sealed {
    /// How many brackets are open. In a callback, the current token has not been counted yet.
    fn bracket_depth(&self) -> usize;

    /// Sets how many brackets are open.
    fn set_bracket_depth(&mut self, depth: usize);
}

impl<'s, T: Generated<'s>> BracketDepth for Lexer<'s, T> {
    #[inline]
    fn bracket_depth(&self) -> usize {
        let () = Self::COUNTS_BRACKETS;
        self.modes.layout()[0].bracket_depth()
    }

    #[inline]
    fn set_bracket_depth(&mut self, depth: usize) {
        let () = Self::COUNTS_BRACKETS;
        self.modes.layout_mut()[0].set_bracket_depth(depth);
    }
}

impl<'s, T: Generated<'s>> Lexer<'s, T> {
    const COUNTS_BRACKETS: () = assert!(
        T::__LAYOUT.has_lines(),
        "a lexer counts its brackets only if a variant is marked `#[lexer(newline)]`"
    );

    #[inline(always)]
    fn layout(&mut self) -> &mut Layout {
        &mut self.modes.layout_mut()[0]
    }

    /// Shows the layout a text that has been consumed. Each byte is shown once, and in order.
    #[inline(always)]
    pub(crate) fn measure(&mut self, start: usize, end: usize) {
        if const { T::__LAYOUT.has_blocks() } {
            let bytes = self.source.as_ref();
            self.layout().measure(bytes, start..end, T::__LAYOUT.tab);
        }
    }

    /// The same for the current match, without any prefix.
    #[inline(always)]
    pub(crate) fn measure_match(&mut self) {
        self.measure(self.match_start(), self.place.end);
    }

    /// Whether the match of `action` is the first token of a line that opens or closes a block. If so,
    /// it has been given back.
    #[inline(always)]
    pub(crate) fn yields_to_blocks(&mut self, action: u32) -> bool {
        if !self.layout().is_unsettled() || matches!(action, EXHAUSTED | LAYOUT) {
            return false;
        }
        let fallback = self.fallback().filter(|_| matches!(action, UNEXPECTED | INCOMPLETE));
        if T::__LAYOUT.role(fallback.unwrap_or(action)) >= Role::Trivia || self.is_inside_token() {
            return false;
        }
        // The token may itself start with blanks.
        if matches!(self.source.as_ref().get(self.place.start), Some(..=b' ' | b'\\')) {
            self.measure(self.place.start, self.place.end);
        }
        self.layout().settle();
        let has_due = self.layout().has_due();
        if has_due {
            self.give_back(self.place.start);
        }
        has_due
    }

    /// Shows the layout the current item, and tells whether it stands. Only a newline may not.
    #[inline(always)]
    fn pass(&mut self, role: Role, has_text: bool) -> bool {
        if role < Role::Trivia {
            self.layout().pass_item(role, has_text);
        } else if role == Role::Trivia {
            self.measure_match();
        } else {
            let text = self.place.slice(self.source).as_ref();
            return self.layout().pass_newline(text, T::__LAYOUT.tab);
        }
        true
    }

    /// The action to yield for a match whose `action` only makes a token. `None` skips it.
    #[inline(always)]
    pub(crate) fn lay_out_action(&mut self, action: u32) -> Option<u32> {
        let otherwise = Some(T::__LAYOUT.otherwise).filter(|&it| it != NO_ACTION);
        if self.pass(T::__LAYOUT.role(action), true) { Some(action) } else { otherwise }
    }

    /// The same for an item that has been made. `false` skips it.
    #[inline(always)]
    pub(crate) fn lay_out_item(&mut self, item: &mut Item<'s, T>) -> bool {
        let Some(item) = item else { return true };
        let role = item.as_ref().map_or(Role::Plain, T::__role);
        if self.pass(role, self.place.start < self.place.end) {
            return true;
        } else if const { T::__LAYOUT.otherwise == NO_ACTION } {
            return false;
        }
        *item = Ok(T::__unit(T::__LAYOUT.otherwise));
        true
    }

    /// The item that the layout makes for the action `LAYOUT` or at the end of the input, if any.
    #[inline(always)]
    pub(crate) fn layout_item(&mut self, action: u32) -> Item<'s, T> {
        let due = match action {
            LAYOUT => self.layout().take_due(),
            EXHAUSTED if !self.place.is_partial() => self.layout().take_due_at_end(),
            _ => None,
        };
        Some(match due? {
            Due::Newline => Ok(T::__unit(T::__LAYOUT.newline)),
            Due::Indent => Ok(T::__unit(T::__LAYOUT.indent)),
            Due::Dedent => Ok(T::__unit(T::__LAYOUT.dedent)),
            Due::Error(kind) => Err(self.fail(kind, Finding::NONE)),
        })
    }
}
