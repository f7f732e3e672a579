//! Where the loop meets the [`Layout`]: it shows that every match, and yields the items that are due.

use super::modes::Modes;
use super::trial::may_surprise;
use super::types::{Generated, Item, Lexer};
use crate::engine::layout::rules::{Part, Role};
use crate::engine::layout::{Layout, Made};
use crate::engine::{EXHAUSTED, INCOMPLETE, LAYOUT, NO_ACTION, UNEXPECTED};
use crate::text::Span;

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

    /// Sets how many brackets are open. Those around an open block stay.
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

/// What the layout makes of a match before the loop acts on it.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Arrival {
    Passes,
    /// It has been given back, since another item comes first.
    Waits,
    /// Its callback must be [tried](super::trial).
    OnTrial,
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

    /// Shows the layout a text that is no match of its own, such as the blanks that a scan has passed.
    #[inline(always)]
    pub(crate) fn pass_blanks(&mut self, span: Span, is_white: bool) {
        let bytes = self.source.as_ref();
        if const { !T::__LAYOUT.has_lines() } {
        } else if is_white {
            self.layout().pass_white_space(bytes, span, T::__LAYOUT);
        } else {
            self.layout().pass_blanks(bytes, span, T::__LAYOUT);
        }
    }

    /// Shows it the current match, which is skipped or is trivia, without any prefix.
    #[inline(always)]
    pub(crate) fn pass_skip(&mut self) {
        let (bytes, end) = (self.source.as_ref(), self.place.end);
        // After a callback, the match may no longer lie in the token.
        let span = self.match_start().max(self.place.start).min(end)..end;
        self.layout().pass_skip(bytes, span, T::__LAYOUT);
    }

    /// Lets the match of `action` arrive, if an item may be due before it.
    #[inline(always)]
    pub(crate) fn arrive(&mut self, action: u32) -> Arrival {
        let fallback = self.fallback().filter(|_| matches!(action, UNEXPECTED | INCOMPLETE));
        let role = || T::__LAYOUT.role(fallback.unwrap_or(action));
        let is_called = || const { T::__LAYOUT.any.is_called } && role().is_called;
        if !self.layout().may_await(T::__LAYOUT)
            || matches!(action, EXHAUSTED | LAYOUT)
            || self.is_inside_token()
        {
            return Arrival::Passes;
        } else if is_called() && may_surprise(self, action) {
            return Arrival::OnTrial;
        } else if !self.layout().awaits(role(), T::__LAYOUT) {
            return Arrival::Passes;
        }
        let (bytes, span) = (self.source.as_ref(), self.place.start..self.place.end);
        self.layout().arrive(role(), bytes, span, T::__LAYOUT);
        if !self.layout().has_due() {
            return Arrival::Passes;
        }
        self.give_back(self.place.start);
        Arrival::Waits
    }

    /// Shows the layout the current item, and tells whether it stands. Only a newline may not.
    #[inline(always)]
    fn pass(&mut self, role: Role, has_text: bool) -> bool {
        if role.part < Part::Trivia {
            let offset = self.place.span().start;
            self.layout().pass_item(role, offset, has_text, T::__LAYOUT);
        } else if role.part == Part::Trivia {
            self.pass_skip();
        } else {
            let text = self.place.slice(self.source).as_ref();
            return self.layout().pass_newline(text, T::__LAYOUT);
        }
        true
    }

    /// Shows it a match whose `action` only makes a token, and tells whether that stands.
    #[inline(always)]
    pub(crate) fn lay_out_action(&mut self, action: u32) -> bool {
        self.pass(T::__LAYOUT.role(action), true)
    }

    /// The same for an item that `action` has made. `false` skips it.
    #[inline(always)]
    pub(crate) fn lay_out_item(&mut self, item: &mut Item<'s, T>, action: u32) -> bool {
        let Some(item) = item else { return true };
        let opens_block =
            const { T::__LAYOUT.any.opens_block } && T::__LAYOUT.role(action).opens_block;
        let role =
            item.as_ref().map_or(Role::PLAIN, |token| Role { opens_block, ..token.__role() });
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
        match action {
            LAYOUT => {}
            EXHAUSTED if !self.place.is_partial() => self.layout().arrive_at_end(),
            _ => return None,
        }
        Some(match self.layout().take_due(T::__LAYOUT)? {
            Made::Token(action) => Ok(T::__unit(action)),
            Made::Error(kind, finding) => Err(self.fail(kind, finding)),
        })
    }
}
