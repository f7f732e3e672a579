//! Direct code as a graph: nodes test something, and jumps lead on.

use super::byte_set::ByteSet;
use super::perfect_hash::PerfectHash;
use crate::base::actions::ActionId;
use crate::base::sequence::IntoVec;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct NodeId(pub usize);

pub struct Graph {
    /// Whether some mode passes a whole word before it asks the states.
    pub passes_words: bool,
    pub nodes: Vec<PlanNode>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Target {
    Node(NodeId),
    /// The node, by way of a dispatcher that matches on a state variable.
    Dispatched {
        dispatcher: NodeId,
        node: NodeId,
    },
    /// The token ends here.
    Accept(ActionId),
    /// No rule starts with the first character.
    Unexpected,
    /// The attempt ends here, with no match.
    Incomplete,
    /// The table walk scans this token again.
    Walk,
}

/// How far a jump moves on.
#[derive(Clone, Copy, PartialEq)]
pub enum Advance {
    Bytes(usize),
    /// The character whose first byte was just read.
    Character,
    /// The character that was just decoded.
    Decoded,
    /// Back to the start of the token.
    Restart,
}

#[derive(Clone, Copy, PartialEq)]
pub struct Jump {
    /// The rule that matches up to here, when the scan may have to come back.
    pub record: Option<u32>,
    pub advance: Advance,
    pub to: Target,
}

impl Jump {
    pub fn to(to: Target) -> Self {
        Self { record: None, advance: Advance::Bytes(0), to }
    }
}

pub enum PlanNode {
    Switch {
        on: Selector,
        cases: Vec<(Vec<u32>, Jump)>,
        otherwise: Jump,
    },
    Read(Read),
    /// A chain of states with one transition each, as one comparison. `otherwise` is taken at the
    /// first byte that differs.
    Literal {
        bytes: Vec<u8>,
        matched: Jump,
        otherwise: Jump,
    },
    KeywordLookup(KeywordLookup),
}

#[derive(Clone, Copy, PartialEq)]
pub enum Selector {
    Mode,
    /// The entry and the side before the token, which together choose the start state.
    Start,
    /// The rule that was last recorded. The scan first rolls back to its end.
    Recorded,
    /// The node that a `Target::Dispatched` named.
    Dispatched,
}

/// One state of the automaton.
pub struct Read {
    /// What is passed before any test.
    pub run: Option<Run>,
    pub arms: Vec<(ByteSet, Jump)>,
    /// The jumps for characters past ASCII, by their class. It is empty if all are treated alike.
    pub decoded: Vec<(Vec<u32>, Jump)>,
    pub otherwise: Jump,
    /// Whether `otherwise`, which holds at the end of the input too, has a match.
    pub accepts_at_end: bool,
}

/// Input on which a state loops.
pub enum Run {
    Bytes(ByteSet),
    /// Any bytes up to these two. The first alone leaves the state, but to no lasting effect.
    ToPair(u8, u8),
    /// The characters past ASCII of these classes.
    Characters(Vec<u32>),
}

/// The keywords of one host, tried after its match.
#[derive(Clone)]
pub struct KeywordLookup {
    pub hash: PerfectHash,
    /// The host's own action, and what the scan reports for it.
    pub host: ActionId,
    pub miss: ActionId,
    pub word_count: usize,
}

impl Graph {
    /// How many nodes decode a character.
    pub fn decoding_count(&self) -> usize {
        let decodes =
            |node: &&PlanNode| matches!(node, PlanNode::Read(read) if !read.decoded.is_empty());
        self.nodes.iter().filter(decodes).count()
    }
}

impl PlanNode {
    pub fn jumps_mut(&mut self) -> Vec<&mut Jump> {
        match self {
            Self::Switch { cases, otherwise, .. } => {
                cases.iter_mut().map(|case| &mut case.1).chain([otherwise]).into_vec()
            }
            Self::Read(Read { arms, decoded, otherwise, .. }) => {
                let decoded = decoded.iter_mut().map(|case| &mut case.1);
                arms.iter_mut().map(|arm| &mut arm.1).chain(decoded).chain([otherwise]).into_vec()
            }
            Self::Literal { matched, otherwise, .. } => vec![matched, otherwise],
            Self::KeywordLookup(_) => Vec::new(),
        }
    }
}

impl Target {
    /// The node at which control arrives next.
    pub fn node(self) -> Option<NodeId> {
        match self {
            Self::Node(node) | Self::Dispatched { dispatcher: node, .. } => Some(node),
            _ => None,
        }
    }
}
