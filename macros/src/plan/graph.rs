//! Direct code as a graph: nodes test something, and jumps lead on.

use super::{ByteSet, PerfectHash};
use crate::actions::ActionId;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct NodeId(pub usize);

/// A token starts at the first node.
pub struct Graph {
    pub nodes: Vec<Node>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Target {
    Node(NodeId),
    /// Through a dispatcher, which is told the node.
    Dispatched {
        dispatcher: NodeId,
        node: NodeId,
    },
    /// The token ends here.
    Accept(ActionId),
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

pub enum Node {
    /// Passes bytes that are each certain to be skipped, and starts the token after them.
    Blanks {
        set: ByteSet,
        next: Jump,
    },
    Switch {
        on: Selector,
        cases: Vec<(Vec<u32>, Jump)>,
        otherwise: Jump,
    },
    Read(Read),
    /// States that have one way on each, as one comparison.
    Literal {
        bytes: Vec<u8>,
        matched: Jump,
        otherwise: Jump,
    },
    Lookup(Lookup),
}

#[derive(Clone, Copy, PartialEq)]
pub enum Selector {
    Mode,
    /// What lies behind the token.
    Side,
    /// The rule that was last recorded. The scan first rolls back to its end.
    Recorded,
    /// The node that a [`Target::Dispatched`] named.
    Dispatched,
}

/// One state of the automaton.
pub struct Read {
    /// The bytes on which it loops, passed before any test.
    pub run: ByteSet,
    /// Bytes that are a whole token, all handled by one table.
    pub units: Vec<(u8, ActionId)>,
    pub arms: Vec<(ByteSet, Jump)>,
    /// For characters past ASCII, unless they are all treated alike.
    pub wide: Option<Wide>,
    pub otherwise: Jump,
    /// Whether `otherwise` also holds at the end of the input. If not, the walk decides there.
    pub accepts_at_end: bool,
}

pub struct Wide {
    /// By class: whether the state loops on it. The jump is taken after a run of such characters.
    pub run: Option<(Vec<u8>, Jump)>,
    /// By the class of the decoded character.
    pub cases: Vec<(Vec<u32>, Jump)>,
}

/// The keywords of one host, tried after its match.
#[derive(Clone)]
pub struct Lookup {
    pub hash: PerfectHash,
    pub miss: ActionId,
    pub only_units: bool,
    pub word_count: usize,
}

impl Node {
    pub fn jumps_mut(&mut self) -> Vec<&mut Jump> {
        match self {
            Self::Blanks { next, .. } => vec![next],
            Self::Switch { cases, otherwise, .. } => {
                cases.iter_mut().map(|case| &mut case.1).chain([otherwise]).collect()
            }
            Self::Read(Read { arms, wide, otherwise, .. }) => {
                let wide = wide.iter_mut().flat_map(|Wide { run, cases }| {
                    run.iter_mut().map(|run| &mut run.1).chain(cases.iter_mut().map(|c| &mut c.1))
                });
                arms.iter_mut().map(|arm| &mut arm.1).chain(wide).chain([otherwise]).collect()
            }
            Self::Literal { matched, otherwise, .. } => vec![matched, otherwise],
            Self::Lookup(_) => Vec::new(),
        }
    }
}

impl Target {
    /// The node at which control arrives next.
    pub fn node(self) -> Option<NodeId> {
        match self {
            Self::Node(node) | Self::Dispatched { dispatcher: node, .. } => Some(node),
            Self::Accept(_) | Self::Walk => None,
        }
    }
}
