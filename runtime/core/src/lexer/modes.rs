//! The current mode and the stack of modes to return to. What else rules remember is kept with
//! them: the class of the previous token, what has been inserted at the current offset, and the layout.

use core::fmt::{self, Debug};
use core::hash::Hash;
use core::panic::{RefUnwindSafe, UnwindSafe};

use super::inserted::Inserted;
use super::openers::Openers;
use crate::engine::layout::Layout;
use crate::text::AutoTraits;
use crate::text::error::ErrorKind;

/// The enum of a lexer's modes, which the derive adds. Do not implement it yourself.
///
/// ```
/// fn is_as_new<M: maxmunch::LexerMode>(saved: &maxmunch::SavedModes<M>) -> bool {
///     *saved == Default::default()
/// }
/// ```
pub trait LexerMode:
    Copy + Eq + Hash + Debug + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + 'static
{
    /// An array of enough words for `MAX_DEPTH` modes.
    #[doc(hidden)]
    type Stack: Array<u64> + Eq + Hash;
    /// The optional parts of the state. Stored files fix its name, which is that of the first part.
    #[doc(hidden)]
    type Insertions: OptionalParts;

    /// How many modes the stack holds.
    #[doc(hidden)]
    const MAX_DEPTH: usize;
    /// The modes by number, so `Initial` comes first.
    #[doc(hidden)]
    const ALL: &'static [Self];

    /// The index of this mode in `ALL`.
    #[doc(hidden)]
    fn __number(self) -> usize;
}

/// An array of `V` whose length the macro chooses.
pub trait Array<V>: Copy + AsRef<[V]> + AsMut<[V]> + AutoTraits {
    /// The array in a new lexer.
    const INITIAL: Self;
}

impl<const N: usize> Array<u64> for [u64; N] {
    const INITIAL: Self = [0; N];
}

impl<const N: usize> Array<(usize, Inserted)> for [(usize, Inserted); N] {
    const INITIAL: Self = [(0, Inserted::NONE); N];
}

impl<const N: usize> Array<Layout> for [Layout; N] {
    const INITIAL: Self = [Layout::START; N];
}

impl<const N: usize> Array<Openers> for [Openers; N] {
    const INITIAL: Self = [Openers::UNKNOWN; N];
}

/// The state that only some grammars need. Each part is an array of one value, or of none.
pub trait OptionalParts: Copy {
    /// An offset with what was inserted there.
    type Insertions: Array<(usize, Inserted)>;
    /// The lines and blocks.
    type Layout: Array<Layout> + Eq + Hash;
    /// What pushed each mode.
    type Openers: Array<Openers>;
}

/// Chooses the length of each of the `OptionalParts`.
#[derive(Clone, Copy)]
pub struct Lengths<const INSERTIONS: usize, const LAYOUT: usize, const OPENERS: usize>;

impl<const I: usize, const L: usize, const O: usize> OptionalParts for Lengths<I, L, O> {
    type Insertions = [(usize, Inserted); I];
    type Layout = [Layout; L];
    type Openers = [Openers; O];
}

/// Stored files of format 1 name the first part alone.
impl<const N: usize> OptionalParts for [(usize, Inserted); N] {
    type Insertions = Self;
    type Layout = [Layout; 0];
    type Openers = [Openers; 0];
}

type LayoutOf<M> = <<M as LexerMode>::Insertions as OptionalParts>::Layout;

/// What a lexer remembers from one match to the next. The defaults are those of `()`, which stands
/// for a grammar that remembers nothing.
pub trait Modes: Clone + AutoTraits {
    /// The state at the start of the input.
    const INITIAL: Self;

    /// The number of the current mode.
    #[inline(always)]
    fn number(&self) -> usize {
        0
    }

    /// How many modes are on the stack.
    #[inline(always)]
    fn depth(&self) -> usize {
        0
    }

    /// The class of the previous token.
    #[inline(always)]
    fn previous(&self) -> u16 {
        0
    }

    /// Sets the class of the previous token.
    #[inline(always)]
    fn set_previous(&mut self, _class: u16) {}

    /// What has been inserted at `offset` of the whole input.
    #[inline(always)]
    fn inserted(&self, _offset: usize) -> Inserted {
        Inserted::NONE
    }

    /// Changes what has been inserted at `offset`, and forgets any other offset.
    #[inline(always)]
    fn update_inserted(&mut self, _offset: usize, _change: impl FnOnce(&mut Inserted)) {}

    /// The layout, if the grammar has one.
    #[inline(always)]
    fn layout(&self) -> &[Layout] {
        &[]
    }

    /// The same, to change.
    #[inline(always)]
    fn layout_mut(&mut self) -> &mut [Layout] {
        &mut []
    }

    /// What pushed each mode, if the grammar records that.
    #[inline(always)]
    fn openers_mut(&mut self) -> &mut [Openers] {
        &mut []
    }

    /// Notes that the input has ended. It returns `true` once if the stack is not empty.
    #[inline(always)]
    fn reach_end(&mut self) -> bool {
        false
    }

    /// Whether [`Self::reach_end`] has been called.
    #[inline(always)]
    fn has_reached_end(&self) -> bool {
        false
    }

    /// Forgets the end of the input, all insertions and the blanks just passed, as `seek` must.
    #[inline]
    fn forget_place(&mut self) {}

    /// The whole state of a lexer at `offset`, in few words that do not depend on that offset.
    #[cfg_attr(not(feature = "alloc"), allow(dead_code))]
    fn pack(&self, _offset: usize) -> impl Iterator<Item = u64> {
        core::iter::empty()
    }

    /// About how many of those words a deep nesting takes.
    #[cfg_attr(not(feature = "alloc"), allow(dead_code))]
    fn words_for_depth(&self) -> usize {
        0
    }

    /// The inverse of [`Self::pack`]. No words stand for [`Self::INITIAL`].
    #[cfg_attr(not(feature = "alloc"), allow(dead_code))]
    fn unpack(_words: &[u64], _offset: usize) -> Self {
        Self::INITIAL
    }

    /// Becomes a copy of `other`, at a cost that grows only with the depths of the two.
    #[inline]
    fn copy_from(&mut self, _other: &Self) {}
}

impl Modes for () {
    const INITIAL: Self = ();
}

/// The state of the modes in a grammar that has modes, asks for the previous token, inserts tokens
/// or has a layout.
#[derive(Clone)]
pub struct ModeStack<M: LexerMode> {
    pub(crate) current: M,
    has_reached_end: bool,
    previous: u16,
    depth: u32,
    insertions: <M::Insertions as OptionalParts>::Insertions,
    layout: LayoutOf<M>,
    openers: <M::Insertions as OptionalParts>::Openers,
    /// The number of each saved mode in `BITS` bits. All bits above `depth` are zero.
    stack: M::Stack,
}

impl<M: LexerMode> Modes for ModeStack<M> {
    const INITIAL: Self = Self {
        current: M::ALL[0],
        has_reached_end: false,
        previous: 0,
        depth: 0,
        insertions: Array::INITIAL,
        layout: Array::INITIAL,
        openers: Array::INITIAL,
        stack: Array::INITIAL,
    };

    #[inline(always)]
    fn number(&self) -> usize {
        self.current.__number()
    }

    #[inline(always)]
    fn depth(&self) -> usize {
        self.depth as usize
    }

    #[inline(always)]
    fn previous(&self) -> u16 {
        self.previous
    }

    #[inline(always)]
    fn set_previous(&mut self, class: u16) {
        self.previous = class;
    }

    #[inline(always)]
    fn inserted(&self, offset: usize) -> Inserted {
        match *self.insertions.as_ref() {
            [(at, inserted)] if at == offset => inserted,
            _ => Inserted::NONE,
        }
    }

    #[inline(always)]
    fn update_inserted(&mut self, offset: usize, change: impl FnOnce(&mut Inserted)) {
        let mut inserted = self.inserted(offset);
        change(&mut inserted);
        self.insertions.as_mut().fill((offset, inserted));
    }

    #[inline(always)]
    fn layout(&self) -> &[Layout] {
        self.layout.as_ref()
    }

    #[inline(always)]
    fn layout_mut(&mut self) -> &mut [Layout] {
        self.layout.as_mut()
    }

    #[inline(always)]
    fn openers_mut(&mut self) -> &mut [Openers] {
        self.openers.as_mut()
    }

    #[inline]
    fn reach_end(&mut self) -> bool {
        !core::mem::replace(&mut self.has_reached_end, true) && self.depth > 0
    }

    #[inline(always)]
    fn has_reached_end(&self) -> bool {
        self.has_reached_end
    }

    #[inline]
    fn forget_place(&mut self) {
        self.has_reached_end = false;
        self.insertions = Array::INITIAL;
        self.layout_mut().iter_mut().for_each(Layout::forget_width);
    }

    fn pack(&self, offset: usize) -> impl Iterator<Item = u64> {
        let head = u64::from(self.has_reached_end) << 63
            | u64::from(self.depth) << 32
            | u64::from(self.previous) << 16
            | self.number() as u64;
        let stack = self.stack.as_ref()[..self.used_words()].iter().copied();
        let inserted = Some(self.inserted(offset)).filter(|&it| it != Inserted::NONE);
        let layout = self.layout().iter().flat_map(Layout::pack);
        let openers = self.openers.as_ref().iter().flat_map(|it| it.pack(self.depth()));
        let optional = layout.chain(openers).chain(inserted.into_iter().flat_map(Inserted::words));
        [head].into_iter().chain(stack).chain(optional)
    }

    fn words_for_depth(&self) -> usize {
        // Ordinary code has a few blocks open, and an edit in it should be as quick as in any other.
        self.used_words() + self.layout().first().map_or(0, |layout| layout.depth() / 8)
    }

    fn unpack(words: &[u64], offset: usize) -> Self {
        let &[head, ref rest @ ..] = words else { return Self::INITIAL };
        let mut modes = Self {
            current: M::ALL[usize::from(head as u16)],
            has_reached_end: head >> 63 == 1,
            previous: (head >> 16) as u16,
            depth: (head << 1 >> 33) as u32,
            ..Self::INITIAL
        };
        let (stack, rest) = rest.split_at(modes.used_words());
        modes.stack.as_mut()[..stack.len()].copy_from_slice(stack);
        let (mut rest, depth) = (rest.iter(), modes.depth());
        let words = &mut rest.by_ref().copied();
        modes.layout_mut().iter_mut().for_each(|layout| layout.unpack(words));
        modes.openers_mut().iter_mut().for_each(|openers| openers.unpack(depth, words));
        let inserted = rest.as_slice().try_into().map_or(Inserted::NONE, Inserted::from_words);
        modes.update_inserted(offset, |it| *it = inserted);
        modes
    }

    #[inline]
    fn copy_from(&mut self, other: &Self) {
        let used = self.used_words().max(other.used_words());
        if used > 0 {
            self.stack.as_mut()[..used].copy_from_slice(&other.stack.as_ref()[..used]);
        }
        self.current = other.current;
        self.has_reached_end = other.has_reached_end;
        self.previous = other.previous;
        self.depth = other.depth;
        self.insertions = other.insertions;
        if let ([layout], [other]) = (self.layout.as_mut(), other.layout()) {
            layout.copy_from(other);
        }
        if let ([openers], [theirs]) = (self.openers.as_mut(), other.openers.as_ref()) {
            openers.copy_from(theirs, other.depth());
        }
    }
}

impl<M: LexerMode> ModeStack<M> {
    /// The bits of one mode on the stack. As a power of two, they never straddle two words.
    const BITS: usize = (((M::ALL.len() - 1) | 1).ilog2() as usize + 1).next_power_of_two();

    #[inline(always)]
    fn used_words(&self) -> usize {
        (self.depth() * Self::BITS).div_ceil(64)
    }

    /// The word that holds the level above the top of the stack, and the first bit of that level.
    #[inline(always)]
    fn free_level(&mut self) -> (&mut u64, usize) {
        let bit = self.depth() * Self::BITS;
        (&mut self.stack.as_mut()[bit / 64], bit % 64)
    }

    /// Enters `mode`, and leaves the stack alone.
    #[inline]
    pub fn switch(&mut self, mode: M) -> Result<(), ErrorKind> {
        self.current = mode;
        Ok(())
    }

    /// Saves the current mode, and enters `mode`.
    #[inline]
    pub fn push(&mut self, mode: M) -> Result<(), ErrorKind> {
        self.switch_and_push(self.current, mode)
    }

    /// Saves `saved`, and enters `mode`. If the stack is full, it does neither.
    #[inline]
    pub fn switch_and_push(&mut self, saved: M, mode: M) -> Result<(), ErrorKind> {
        if self.depth() == M::MAX_DEPTH {
            return Err(ErrorKind::TooDeep);
        }
        let (word, bit) = self.free_level();
        *word |= (saved.__number() as u64) << bit;
        self.current = mode;
        self.depth += 1;
        if let [openers] = self.openers.as_mut() {
            openers.record(self.depth as usize, None);
        }
        Ok(())
    }

    /// Returns to the mode that was saved last.
    #[inline]
    pub fn pop(&mut self) -> Result<(), ErrorKind> {
        self.depth = self.depth.checked_sub(1).ok_or(ErrorKind::Unbalanced)?;
        let (word, bit) = self.free_level();
        let number = *word >> bit;
        *word ^= number << bit;
        self.current = M::ALL[number as usize];
        Ok(())
    }

    /// The state of a lexer that stands at `offset`, apart from that offset.
    pub(crate) fn save(&self, offset: usize) -> SavedModes<M> {
        let Self { current, previous, depth, layout, stack, .. } = *self;
        SavedModes { current, previous, depth, inserted: self.inserted(offset), layout, stack }
    }

    /// Takes on a saved state at `offset`. What has already been inserted there stays barred, or a
    /// rule whose callback restores modes would come for ever.
    pub(crate) fn restore(&mut self, saved: &SavedModes<M>, offset: usize) {
        let SavedModes { current, previous, depth, inserted, layout, stack } = *saved;
        let insertions = self.insertions;
        *self = Self { current, previous, depth, insertions, layout, stack, ..Self::INITIAL };
        self.update_inserted(offset, |here| *here = here.union(inserted));
    }
}

/// The mode, its stack and the previous token, from [`save_modes`](crate::Lexer::save_modes). It
/// also knows which tokens have just been inserted, and the open brackets and blocks. It borrows
/// nothing, so an editor can keep one for each line. The default is that of a new lexer.
///
/// ```
/// #[derive(maxmunch::Lexer, Debug, PartialEq)]
/// #[lexer(modes(Comment))]
/// enum Token {
///     #[token("/*", push(Comment))]
///     Open,
///     #[regex(".+", mode(Comment))]
///     Text,
/// }
///
/// let mut first_line = Token::lexer("/*");
/// first_line.next();
/// let saved: maxmunch::SavedModes<TokenMode> = first_line.save_modes();
/// let mut second_line = Token::lexer("note");
/// second_line.restore_modes(&saved);
/// assert_eq!(second_line.next(), Some(Ok(Token::Text)));
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct SavedModes<M: LexerMode> {
    current: M,
    previous: u16,
    depth: u32,
    inserted: Inserted,
    layout: LayoutOf<M>,
    stack: M::Stack,
}

impl<M: LexerMode> Default for SavedModes<M> {
    fn default() -> Self {
        ModeStack::INITIAL.save(0)
    }
}

impl<M: LexerMode> Debug for SavedModes<M> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { current, depth, .. } = self;
        f.debug_struct("SavedModes")
            .field("mode", current)
            .field("depth", depth)
            .finish_non_exhaustive()
    }
}
