//! Nests a graph into labelled blocks and loops, so that every jump is a `break` or a `continue`.
//!
//! Each strongly connected component becomes a loop. Without the jumps back to its head it falls
//! apart into smaller components, which are nested in the same way. A component with several ways
//! in first gets a *dispatcher* as its head: the only place with a state variable.
//!
//! Between components the graph is acyclic. A component that one jump leads to is written in that
//! jump's place. One that several lead to is a *merge*: it is written after a block around its
//! nearest dominator, and is reached by leaving that block.

use super::graph::{Graph, Jump, NodeId, PlanNode, Selector, Target};
use crate::base::sequence::{IntoVec, PushAll};
use crate::base::sorted::{SortedMap, SortedSet};

/// Deeper code strains the compiler's stack.
const DEEPEST_NESTING: usize = 150;

#[derive(Clone, Default)]
pub struct Placement {
    /// Whether the node is the head of a loop.
    pub is_loop: bool,
    /// Whether it is written after a block, not in place of a jump.
    pub is_merge: bool,
    /// The merges that are written after the node, inside its loop, in order.
    pub inner_merges: Vec<NodeId>,
    /// The merges that are written after the node and its loop, in order.
    pub outer_merges: Vec<NodeId>,
}

/// Where each node is written.
pub struct Structure {
    placements: Vec<Placement>,
    /// The node that is written first.
    pub root: NodeId,
}

impl Structure {
    pub fn of(&self, node: NodeId) -> &Placement {
        &self.placements[node.0]
    }

    /// `None` if the code would nest too deeply.
    pub fn nested(graph: &mut Graph) -> Option<Self> {
        let root = NodeId(0);
        let members = (0..graph.nodes.len()).map(NodeId).collect();
        let mut nester = Nester::new(graph);
        nester.nest(root, &members, 0)?;
        let structure = Self { placements: nester.placements, root };
        structure.fits(&nester.successors, root, 0, &mut Vec::new()).then_some(structure)
    }

    /// One loop around one dispatcher, which any graph fits.
    pub fn flat(graph: &mut Graph) -> Self {
        let all: SortedSet<NodeId> = (0..graph.nodes.len()).map(NodeId).collect();
        let mut nester = Nester::new(graph);
        let root = nester.add_dispatcher(&all, &all);
        nester.placements[root.0].is_loop = true;
        Self { placements: nester.placements, root }
    }

    /// Whether the code from `node` on stays within `DEEPEST_NESTING`. `path` has the open loops.
    fn fits(
        &self,
        edges: &[Vec<NodeId>],
        node: NodeId,
        depth: usize,
        path: &mut Vec<NodeId>,
    ) -> bool {
        let Placement { inner_merges, outer_merges, .. } = self.of(node);
        let inside = depth + 1 + inner_merges.len() + outer_merges.len();
        path.push(node);
        let in_place: Vec<NodeId> = edges[node.0]
            .iter()
            .copied()
            .filter(|to| !self.of(*to).is_merge && !path.contains(to))
            .into_vec();
        let merges = inner_merges.iter().chain(outer_merges).zip(1..);
        let mut children = in_place
            .into_iter()
            .map(|to| (to, inside))
            .chain(merges.map(|(&to, left)| (to, inside - left)));
        let fits = inside <= DEEPEST_NESTING
            && children.all(|(to, depth)| self.fits(edges, to, depth, path));
        path.pop();
        fits
    }
}

struct Nester<'a> {
    graph: &'a mut Graph,
    /// By node: the target of each of its jumps, repeats included.
    successors: Vec<Vec<NodeId>>,
    placements: Vec<Placement>,
}

fn successors_of(node: &mut PlanNode) -> Vec<NodeId> {
    node.jumps_mut().into_iter().filter_map(|jump| jump.to.node()).into_vec()
}

impl<'a> Nester<'a> {
    fn new(graph: &'a mut Graph) -> Self {
        let successors = graph.nodes.iter_mut().map_to_vec(successors_of);
        Self { placements: vec![Placement::default(); graph.nodes.len()], successors, graph }
    }

    /// Places `members`, which are all reached from `root`. Jumps to `root` are not looked at.
    fn nest(&mut self, root: NodeId, members: &SortedSet<NodeId>, depth: usize) -> Option<()> {
        // Each loop takes several levels of code, so this stops early what `fits` would refuse.
        if depth > DEEPEST_NESTING / 4 {
            return None;
        }
        let inside = |to: &NodeId| *to != root && members.contains(to);
        let components = components(root, |node| {
            self.successors[node.0].iter().copied().filter(inside).into_vec()
        });
        let component_of: SortedMap<NodeId, usize> = (components.iter().enumerate())
            .flat_map(|(index, nodes)| nodes.iter().map(move |&node| (node, index)))
            .collect();
        // By component: the jumps into it from other components.
        let mut arrivals = vec![Vec::new(); components.len()];
        for (&from, &source) in component_of.iter() {
            for to in self.successors[from.0].iter().copied().filter(inside) {
                if component_of[&to] != source {
                    arrivals[component_of[&to]].push((from, to));
                }
            }
        }

        // In topological order, the dominator of each source is known before it is needed.
        let (mut heads, mut dominators) = (vec![root], vec![0]);
        for (mut nodes, arrivals) in components.into_iter().zip(arrivals).skip(1) {
            let entries: SortedSet<NodeId> = arrivals.iter().map(|arrival| arrival.1).collect();
            let mut head = *entries.first()?;
            if entries.len() > 1 {
                let sources =
                    arrivals.iter().map(|arrival| arrival.0).chain(nodes.to_vec()).collect();
                head = self.add_dispatcher(&entries, &sources);
                nodes.insert(head);
            }
            let sources = arrivals.iter().map(|arrival| component_of[&arrival.0]);
            let dominator = sources.reduce(|a, b| common_dominator(&dominators, a, b))?;
            if arrivals.len() > 1 {
                self.placements[head.0].is_merge = true;
                let parent = &mut self.placements[heads[dominator].0];
                // The root's loop is the one being nested, and its merges lie in it. Any other
                // component has been left by the time that its merges are reached.
                if dominator == 0 { &mut parent.inner_merges } else { &mut parent.outer_merges }
                    .push(head);
            }
            heads.push(head);
            dominators.push(dominator);
            if nodes.len() > 1 || self.successors[head.0].contains(&head) {
                self.placements[head.0].is_loop = true;
                self.nest(head, &nodes, depth + 1)?;
            }
        }
        Some(())
    }

    /// Sends each jump from `sources` to one of `entries` through a new node.
    fn add_dispatcher(
        &mut self,
        entries: &SortedSet<NodeId>,
        sources: &SortedSet<NodeId>,
    ) -> NodeId {
        let dispatcher = NodeId(self.graph.nodes.len());
        for source in sources.iter() {
            for jump in self.graph.nodes[source.0].jumps_mut() {
                match jump.to {
                    Target::Node(node) if entries.contains(&node) => {
                        jump.to = Target::Dispatched { dispatcher, node };
                    }
                    _ => {}
                }
            }
            self.successors[source.0] = successors_of(&mut self.graph.nodes[source.0]);
        }
        let case = |&node: &NodeId| (vec![node.0 as u32], Jump::to(Target::Node(node)));
        let mut cases = entries.iter().map_to_vec(case);
        let otherwise = cases.remove(0).1;
        self.graph.nodes.push(PlanNode::Switch { on: Selector::Dispatched, cases, otherwise });
        self.successors.push(entries.iter().copied().into_vec());
        self.placements.push(Placement::default());
        dispatcher
    }
}

/// Components are numbered in topological order, so a dominator has the lower number.
fn common_dominator(dominators: &[usize], mut a: usize, mut b: usize) -> usize {
    while a != b {
        if a > b { a = dominators[a] } else { b = dominators[b] }
    }
    a
}

/// The strongly connected components that `root` reaches, in topological order (Kosaraju).
fn components(root: NodeId, successors: impl Fn(NodeId) -> Vec<NodeId>) -> Vec<SortedSet<NodeId>> {
    let mut predecessors = SortedMap::from_iter([(root, Vec::new())]);
    let (mut finished, mut stack) = (Vec::new(), vec![(root, successors(root))]);
    while let Some((node, rest)) = stack.last_mut() {
        let node = *node;
        let Some(next) = rest.pop() else {
            finished.push(node);
            stack.pop();
            continue;
        };
        if !predecessors.contains_key(&next) {
            stack.push((next, successors(next)));
        }
        predecessors.get_or_default(next).push(node);
    }
    let mut components = Vec::new();
    for &node in finished.iter().rev() {
        let (mut component, mut pending) = (SortedSet::default(), vec![node]);
        while let Some(node) = pending.pop() {
            if let Some(sources) = predecessors.remove(&node) {
                component.insert(node);
                pending.push_all(sources);
            }
        }
        components.push_all((!component.is_empty()).then_some(component));
    }
    components
}
