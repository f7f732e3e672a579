//! The variants that the lists of `after`, `not_after` and `sets` stand for.

use maxmunch_automata::__private::sort;
use syn::Ident;
use syn::ext::IdentExt;

use super::{Member, Model};

impl Model<'_> {
    /// Each variant that a list names, itself or through sets, and whether it means the broken token.
    /// A set sees only those before it. Unknown names are left out.
    pub fn expand(&self, list: &[Member]) -> Vec<(usize, bool)> {
        let needed = list.iter().filter_map(|it| Some(self.set(&it.name)? + 1)).max().unwrap_or(0);
        let mut sets: Vec<Vec<(usize, bool)>> = Vec::new();
        for list in self.options.sets[..needed].iter().map(|set| &*set.1).chain([list]) {
            let mut members = Vec::new();
            for Member { name, is_broken } in list {
                match self.variant(name) {
                    Some(variant) => members.push((variant, *is_broken)),
                    None => members
                        .extend(self.set(name).and_then(|it| sets.get(it)).into_iter().flatten()),
                }
            }
            sort(&mut members);
            members.dedup();
            sets.push(members);
        }
        sets.pop().unwrap_or_default()
    }

    /// The index of the set with this name.
    pub fn set(&self, name: &Ident) -> Option<usize> {
        self.options.sets.iter().position(|set| set.0.unraw() == name.unraw())
    }
}
