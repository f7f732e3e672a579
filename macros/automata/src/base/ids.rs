//! Typed indices, so that a state is never taken for a rule.

macro_rules! ids {
    ($($(#[$doc:meta])* $name:ident;)*) => {$(
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub struct $name(pub(crate) u32);

        impl $name {
            /// The id at `index`. The limits keep every count far below 2^32.
            #[inline(always)]
            pub const fn new(index: usize) -> Self {
                Self(index as u32)
            }

            /// The id's place in its list.
            #[inline(always)]
            pub const fn index(self) -> usize {
                self.0 as usize
            }
        }
    )*};
}

ids! {
    /// A state of an automaton.
    StateId;
    /// A rule, numbered in the order of declaration.
    RuleId;
    /// A class of symbols that the grammar cannot tell apart.
    ClassId;
    /// A leaf of the syntax tree.
    Position;
    /// A node of the syntax tree.
    NodeId;
    /// One of the distinct sets of symbols in the syntax tree.
    SetId;
}

impl StateId {
    /// The state from which nothing is accepted. It has no row.
    pub const DEAD: Self = Self(u32::MAX);

    /// Whether this is [`Self::DEAD`].
    #[inline(always)]
    pub const fn is_dead(self) -> bool {
        self.0 == u32::MAX
    }
}
