//! The variants that the lists of `after`, `not_after` and `sets` stand for.

use maxmunch_automata::__private::sort;
use syn::Ident;
use syn::ext::IdentExt;

use super::{Member, Model};

/// One entry of `sets(..)`.
pub struct Set {
    pub name: Ident,
    /// The name of its constant, in a grammar with `kinds`.
    pub constant: Ident,
    pub list: Vec<Member>,
    /// What a parser's messages call it.
    pub words: Option<syn::LitStr>,
    /// What [`Model::expand`] makes of the list, with the sets before this one.
    pub members: Vec<(usize, bool)>,
}

impl Model<'_> {
    /// Each variant that a list names, itself or through sets, and whether it means the broken token.
    /// Unknown names are left out.
    pub fn expand(&self, list: &[Member]) -> Vec<(usize, bool)> {
        let mut members = Vec::new();
        for Member { name, is_broken } in list {
            match (self.variant(name), self.set(name)) {
                (Some(variant), _) => members.push((variant, *is_broken)),
                (_, Some(set)) => members.extend(&self.options.sets[set].members),
                _ => {}
            }
        }
        sort(&mut members);
        members.dedup();
        members
    }

    /// The index of the set with this name.
    pub fn set(&self, name: &Ident) -> Option<usize> {
        let name = name.unraw();
        self.options.sets.iter().position(|set| set.name.unraw() == name)
    }
}
