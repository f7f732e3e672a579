//! What every step uses: sets of symbols, ids, limits and errors.

pub(crate) mod actions;
pub(crate) mod error;
pub(crate) mod ids;
pub(crate) mod intern;
pub(crate) mod limits;
pub(crate) mod partition;
pub(crate) mod sequence;
pub(crate) mod sorted;
pub(crate) mod suggest;
pub(crate) mod symbols;
