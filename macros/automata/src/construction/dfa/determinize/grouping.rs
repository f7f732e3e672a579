//! Groups the classes that one state treats alike, so that each target is computed once.
//!
//! The groups depend only on which sets of symbols a state's positions carry. Most states carry
//! the same few, so the groups are cached.

use std::rc::Rc;

use crate::base::ids::ClassId;
use crate::base::intern::{Cache, Interner};
use crate::base::limits::Budget;
use crate::construction::positions::alphabet::Alphabet;
use crate::construction::positions::followpos::Followpos;
use crate::construction::positions::tree::Leaf;

/// Steps charged for placing one class in a new grouping, which hashes and allocates.
const STEPS_PER_CLASS: usize = 4;

type Groups = Rc<Vec<Vec<ClassId>>>;

struct Grouping {
    groups: Groups,
    /// For each set of the key, the groups inside it.
    groups_of_sets: Vec<Vec<usize>>,
}

pub(super) struct Groupings<'a> {
    alphabet: &'a Alphabet,
    cache: Cache<Vec<u32>, Grouping>,
    /// By set: its place in the key being built, if it has one.
    places: Vec<Option<usize>>,
}

impl<'a> Groupings<'a> {
    pub fn new(alphabet: &'a Alphabet) -> Self {
        Self { alphabet, cache: Cache::new(), places: vec![None; alphabet.set_count()] }
    }

    /// The groups of classes that some position consumes, and for each the positions that do.
    pub fn split(
        &mut self,
        positions: &[u32],
        followpos: &Followpos,
        budget: &mut Budget,
    ) -> (Groups, Vec<Vec<u32>>) {
        let (infos, places) = (&followpos.positions[..], &mut self.places[..]);
        let mut sets = Vec::new();
        let mut rest = positions;
        while let [position, others @ ..] = rest {
            if let Some(Leaf::Symbols(set)) = infos[*position as usize].leaf {
                if let place @ None = &mut places[set.index()] {
                    *place = Some(sets.len());
                    sets.push(set.0);
                }
            }
            rest = others;
        }
        let grouping = self.cache.get(&sets, || group(self.alphabet, &sets, budget));

        let mut movers = vec![Vec::new(); grouping.groups.len()];
        let (buckets, groups_of_sets) = (&mut movers[..], &grouping.groups_of_sets[..]);
        let mut rest = positions;
        while let ([position, others @ ..], false) = (rest, budget.is_exhausted()) {
            let place = match infos[*position as usize].leaf {
                Some(Leaf::Symbols(set)) => places[set.index()],
                _ => None,
            };
            if let Some(place) = place {
                let mut groups = groups_of_sets[place].as_slice();
                budget.spend(1 + groups.len());
                while let [group, other_groups @ ..] = groups {
                    buckets[*group].push(*position);
                    groups = other_groups;
                }
            }
            rest = others;
        }
        for &set in sets.iter() {
            places[set as usize] = None;
        }
        (grouping.groups.clone(), movers)
    }
}

fn group(alphabet: &Alphabet, sets: &[u32], budget: &mut Budget) -> Grouping {
    let mut signatures = vec![Vec::new(); alphabet.class_count()];
    for (place, &set) in sets.iter().enumerate() {
        let classes = alphabet.classes_of(set as usize);
        budget.spend_and_keep(STEPS_PER_CLASS * classes.len());
        for class in classes.iter() {
            signatures[class.index()].push(place as u32);
        }
    }
    let mut distinct = Interner::<Vec<u32>>::default();
    let mut groups: Vec<Vec<ClassId>> = Vec::new();
    let mut groups_of_sets = vec![Vec::new(); sets.len()];
    for (class, mut signature) in signatures.into_iter().enumerate() {
        if signature.is_empty() {
            continue;
        }
        signature.push(alphabet.look_groups[class] as u32);
        let group = distinct.intern(&signature[..]);
        if group == groups.len() {
            groups.push(Vec::new());
            signature.pop();
            for &place in signature.iter() {
                groups_of_sets[place as usize].push(group);
            }
        }
        groups[group].push(ClassId::new(class));
    }
    Grouping { groups: Rc::new(groups), groups_of_sets }
}
