//! Sets of positions, in the one order that makes equal sets equal lists.
//!
//! Positions of ordinary rules come first, sorted. Those of lazy rules follow, rule by rule, in
//! order of preference. They are bare numbers, which an unoptimized build hashes as one block.

use crate::base::ids::{ClassId, RuleId};
use crate::base::limits::Budget;
use crate::base::sequence::{IntoVec, PushAll, sort};
use crate::construction::positions::alphabet::Alphabet;
use crate::construction::positions::followpos::{Followpos, PositionInfo};
use crate::construction::positions::look::Side;
use crate::construction::positions::tree::Leaf;

pub(crate) struct PositionSets<'a> {
    followpos: &'a Followpos,
    /// Whether any position at all consumes nothing.
    has_zero_width: bool,
    has_exceptions: bool,
    /// The round in which each position and each list was last seen, to avoid clearing.
    position_rounds: Vec<usize>,
    list_rounds: Vec<usize>,
    round: usize,
}

/// The end marker of a lazy rule counts too: resolving it drops the less preferred positions.
fn needs_resolving(info: &PositionInfo) -> bool {
    match info.leaf {
        None | Some(Leaf::Assert(_) | Leaf::Excepted | Leaf::Unless | Leaf::Cut) => true,
        Some(Leaf::End(_)) => info.ordered,
        Some(Leaf::Symbols(_)) => false,
    }
}

impl<'a> PositionSets<'a> {
    pub fn new(followpos: &'a Followpos) -> Self {
        Self {
            followpos,
            has_zero_width: followpos.positions.iter().any(needs_resolving),
            has_exceptions: followpos.positions.iter().any(|info| info.is_exception),
            position_rounds: vec![0; followpos.positions.len()],
            list_rounds: vec![0; followpos.lists.len()],
            round: 0,
        }
    }

    pub fn all_consume(&self, positions: &[u32]) -> bool {
        let infos = &self.followpos.positions;
        !self.has_zero_width || !positions.iter().any(|&p| needs_resolving(&infos[p as usize]))
    }

    pub fn first_of(&self, rules: &[RuleId]) -> Vec<u32> {
        let first = rules.iter().flat_map(|rule| &self.followpos.first[rule.index()]);
        self.canonical(first.map_to_vec(|position| position.0))
    }

    fn canonical(&self, mut positions: Vec<u32>) -> Vec<u32> {
        let infos = &self.followpos.positions;
        let mut preferred = Vec::new();
        if self.has_zero_width {
            (preferred, positions) = positions.iter().partition(|&&p| infos[p as usize].ordered);
        }
        sort(&mut positions);
        positions.append(&mut preferred);
        positions
    }

    /// The union of followpos over `movers`. This is the hottest loop of the macro.
    pub fn follow(&mut self, mut movers: &[u32], budget: &mut Budget) -> Vec<u32> {
        self.round += 1;
        let (infos, lists) = (&self.followpos.positions[..], &self.followpos.lists[..]);
        let (seen, seen_lists) = (&mut self.position_rounds[..], &mut self.list_rounds[..]);
        let mut union = Vec::with_capacity(movers.len() + 4);
        while let [mover, other_movers @ ..] = movers {
            let mut follow = infos[*mover as usize].follow.as_slice();
            budget.spend(follow.len());
            while let [list, other_lists @ ..] = follow {
                if seen_lists[*list] != self.round {
                    seen_lists[*list] = self.round;
                    let mut members = lists[*list].as_slice();
                    budget.spend(members.len());
                    while let [member, other_members @ ..] = members {
                        if seen[member.index()] != self.round {
                            seen[member.index()] = self.round;
                            union.push(member.0);
                        }
                        members = other_members;
                    }
                }
                follow = other_lists;
            }
            movers = other_movers;
        }
        let union = self.canonical(union);
        if self.has_exceptions { self.without_idle_exceptions(&union) } else { union }
    }

    /// Drops the `except` of each rule that can no longer match. Those would go on reading the text,
    /// and the states would multiply by all their combinations.
    fn without_idle_exceptions(&self, positions: &[u32]) -> Vec<u32> {
        let info = |position: &u32| &self.followpos.positions[*position as usize];
        let by_rule = positions.chunk_by(|a, b| info(a).rule == info(b).rule);
        by_rule
            .filter(|own| own.iter().any(|it| !info(it).is_exception))
            .flatten()
            .copied()
            .into_vec()
    }

    /// Replaces choices, and assertions that hold, by what follows them.
    ///
    /// Once a lazy rule reaches its end marker, its less preferred positions are dropped. The branch
    /// of `except` comes first in its rule, so `Excepted` is always met before `Unless`.
    pub fn resolve(
        &mut self,
        positions: &[u32],
        alphabet: &Alphabet,
        behind: Side,
        next: Option<ClassId>,
        budget: &mut Budget,
    ) -> Vec<u32> {
        self.round += 1;
        let mut resolved = Vec::new();
        let (mut finished, mut excepted) = (None, None);
        let mut stack: Vec<u32> = positions.iter().rev().copied().into_vec();
        while let Some(position) = stack.pop() {
            budget.spend(2);
            let info = &self.followpos.positions[position as usize];
            let seen = std::mem::replace(&mut self.position_rounds[position as usize], self.round);
            if seen == self.round || finished == Some(info.rule) {
                continue;
            }
            match info.leaf {
                Some(Leaf::Assert(test)) if !alphabet.holds(test, behind, next) => {}
                Some(Leaf::Excepted) => excepted = Some(info.rule),
                Some(Leaf::Cut) => finished = Some(info.rule),
                Some(Leaf::Unless) if excepted == Some(info.rule) => {}
                None | Some(Leaf::Assert(_) | Leaf::Unless) => {
                    for &list in &info.follow {
                        let seen = std::mem::replace(&mut self.list_rounds[list], self.round);
                        if seen != self.round {
                            stack.push_all(self.followpos.lists[list].iter().rev().map(|p| p.0));
                        }
                    }
                    budget.spend(info.follow.len());
                }
                Some(Leaf::End(rule)) if info.ordered => {
                    finished = Some(rule);
                    resolved.push(position);
                }
                Some(_) => resolved.push(position),
            }
        }
        resolved
    }
}
