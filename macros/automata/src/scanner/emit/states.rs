//! Direct code: each node of the graph as a `match`, in the blocks and loops of its structure.
//!
//! Rust has no `goto`. The plan's `Structure` has placed each node so that a jump is a `continue`, a
//! `break`, or the target's code itself. The state is thus the place in the code, and no variable.
//!
//! The code runs inside `__scan`, and uses its variables: the token starts at `__start`, and `__bytes` up
//! to `__pos` have been read. Every way out is a `return`, but for `break '__exhausted`, which asks for
//! more input.

use proc_macro2::{Literal, TokenStream};
use quote::{ToTokens, quote};

use super::bytes;
use super::data::{Data, byte, number};
use crate::base::sequence::{IntoVec, PushAll};
use crate::scanner::plan::{
    Advance, ByteSet, Direct, Jump, KeywordLookup, NodeId, PlanNode, Read, Run, Selector, Target,
};
use crate::scanner::table::Table;

/// With more places that decode a character, each calls a function instead.
const MOST_INLINE_DECODINGS: usize = 12;

/// The code of the automaton, which follows the prologue.
pub fn scan(direct: &Direct, table: &Table, data: &mut Data) -> TokenStream {
    let decodes_inline = direct.graph.decoding_count() <= MOST_INLINE_DECODINGS;
    let mut writer = Writer { direct, table, decodes_inline, data, open_loops: Vec::new() };
    let tree = writer.tree(direct.structure.root);
    // `WALK` is the number of no rule, so it stands for no recorded match.
    quote! {
        let (mut __recorded_rule, mut __recorded_end) = (__mm::WALK, __start);
        let mut __dispatched: __mm::u32 = 0;
        '__exhausted: { #tree }
        __mm::cold_path();
        __place.exhausted()
    }
}

/// Returns the keyword, or the host's action, for the match up to `__pos`.
pub fn lookup(lookup: &KeywordLookup, data: &mut Data) -> TokenStream {
    let (hash, keywords) = (&lookup.hash, data.keywords(lookup));
    let (undecided, first_long) = (hash.undecided, hash.first_long);
    let long = (!hash.long.is_empty()).then(|| {
        let lists = data.long_keywords(lookup, &keywords);
        quote! {
            if __keyword >= #first_long {
                let __list = #lists[(__keyword - #first_long) as __mm::usize];
                __keyword = #keywords.find_long(__list, &__bytes[__start..__pos]);
            }
        }
    });
    let walk = hash
        .needs_walk
        .then(leave_to_walk)
        .map(|walk| quote!(if __keyword == #undecided { #walk }));
    quote! {
        let mut __keyword = #keywords.find(&__bytes, __start, __pos);
        #long #walk
        return __place.accept(__keyword, __pos);
    }
}

/// Returns what the table walk finds for the current token.
pub fn leave_to_walk() -> TokenStream {
    quote!(return __place.walk(__TABLE, &__bytes, __condition, __doomed);)
}

struct Writer<'a> {
    direct: &'a Direct,
    table: &'a Table,
    decodes_inline: bool,
    data: &'a mut Data,
    open_loops: Vec<NodeId>,
}

fn label(kind: &str, node: NodeId) -> TokenStream {
    super::label(&format!("__{kind}_{}", node.0))
}

impl Writer<'_> {
    /// The node, and all that is written inside and after it. Control never reaches its end.
    fn tree(&mut self, id: NodeId) -> TokenStream {
        let placement = self.direct.structure.of(id);
        self.open_loops.push_all(placement.is_loop.then_some(id));
        let node = self.node(&self.direct.graph.nodes[id.0]);
        let mut code = self.followed_by(node, &placement.inner_merges);
        if placement.is_loop {
            self.open_loops.pop();
            let label = label("loop", id);
            code = quote!(#label: loop { #code });
        }
        self.followed_by(code, &placement.outer_merges)
    }

    /// Puts `code` in a block for each merge, with that merge after it. Leaving the block goes there.
    fn followed_by(&mut self, code: TokenStream, merges: &[NodeId]) -> TokenStream {
        merges.iter().fold(code, |code, &merge| {
            let (label, after) = (label("before", merge), self.tree(merge));
            quote!(#label: { #code } #after)
        })
    }

    fn jump(&mut self, jump: &Jump) -> TokenStream {
        let record = jump.record.map(|rule| self.data.rule(rule));
        let record = record.map(|rule| quote!(__recorded_rule = #rule; __recorded_end = __pos;));
        let advance = match jump.advance {
            Advance::Bytes(0) => quote!(),
            Advance::Bytes(count) => {
                let count = number(count);
                quote!(__pos += #count;)
            }
            Advance::Character => quote!(__pos += __mm::char_width(__byte);),
            Advance::Decoded => quote!(__pos += __width;),
            Advance::Restart => quote!(__mm::cold_path(); __pos = __start;),
        };
        let leave = match jump.to {
            Target::Node(node) => self.go_to(node),
            Target::Dispatched { dispatcher, node } => {
                let (node, go) = (number(node.0), self.go_to(dispatcher));
                quote!(__dispatched = #node; #go)
            }
            Target::Accept(action) => {
                let id = self.data.action(action);
                quote!(return __place.accept(#id, __pos);)
            }
            Target::Unexpected => {
                let is_text = self.table.is_text;
                quote!(return __place.unexpected(#is_text, &__bytes);)
            }
            // A fallback goes back to the start, which is a rollback too.
            Target::Incomplete
                if self.table.doomable_count > 0 && !self.table.falls_back.bytes.is_empty() =>
            {
                let walk = leave_to_walk();
                quote!(if __pos - __start > __mm::LONG_ROLLBACK { #walk } return __place.accept(__mm::INCOMPLETE, __pos);)
            }
            Target::Incomplete => {
                quote!(__mm::cold_path(); return __place.accept(__mm::INCOMPLETE, __pos);)
            }
            Target::Walk => leave_to_walk(),
        };
        quote!(#record #advance #leave)
    }

    fn go_to(&mut self, node: NodeId) -> TokenStream {
        if self.open_loops.contains(&node) {
            let label = label("loop", node);
            quote!(continue #label;)
        } else if self.direct.structure.of(node).is_merge {
            let label = label("before", node);
            quote!(break #label;)
        } else {
            self.tree(node)
        }
    }

    fn node(&mut self, node: &PlanNode) -> TokenStream {
        match node {
            PlanNode::Switch { on, cases, otherwise } => {
                let value = match on {
                    Selector::Mode => quote!(__condition.mode),
                    Selector::Start => {
                        quote!(__mm::start(__TABLE, &__bytes, __place, __condition, __pos))
                    }
                    Selector::Dispatched => quote!(__dispatched),
                    Selector::Recorded => quote!(__recorded_rule),
                };
                let roll_back = (*on == Selector::Recorded).then(|| self.roll_back());
                let cases = self.cases(cases, *on == Selector::Recorded);
                let otherwise = self.jump(otherwise);
                quote!(#roll_back match #value { #cases _ => { #otherwise } })
            }
            PlanNode::Read(read) => self.read(read),
            PlanNode::Literal { bytes, matched, otherwise } => {
                let literal = Literal::byte_string(bytes);
                let (matched, otherwise) = (self.jump(matched), self.jump(otherwise));
                // On a mismatch `__pos` moves to where the states would have stopped, which ends the error.
                quote! {
                    if __mm::starts_with(&__bytes, __pos, #literal) { #matched }
                    __pos = __mm::past_prefix(&__bytes, __pos, #literal);
                    if __pos == __length && __place.is_partial() { break '__exhausted; }
                    #otherwise
                }
            }
            PlanNode::KeywordLookup(lookup) => self::lookup(lookup, self.data),
        }
    }

    /// Goes back to the recorded match, if there is one.
    fn roll_back(&self) -> TokenStream {
        let walk = leave_to_walk();
        // Scanning far and going back, again and again, is quadratic. The walk remembers dead ends.
        let when_long = (self.table.doomable_count > 0)
            .then(|| quote!(if __pos - __recorded_end > __mm::LONG_ROLLBACK { #walk }));
        quote!(if __recorded_rule != __mm::WALK { #when_long __pos = __recorded_end; })
    }

    /// The arms of a `match` on numbers. Those that `are_rules` are written by their names.
    fn cases(&mut self, cases: &[(Vec<u32>, Jump)], are_rules: bool) -> TokenStream {
        let arm = |(values, jump): &(Vec<u32>, Jump)| {
            let jump = self.jump(jump);
            let values = values.iter().map(|&value| match are_rules {
                true => self.data.rule(value).into_token_stream(),
                false => number(value).into_token_stream(),
            });
            quote!(#(#values)|* => { #jump })
        };
        cases.iter().map(arm).collect()
    }

    fn run(&mut self, run: &Run, accepts: bool) -> TokenStream {
        match run {
            Run::Bytes(set) => bytes::state_run(set, accepts, self.data),
            Run::ToPair(first, second) => {
                let (first, second) = (byte(*first), byte(*second));
                quote!(__pos = __mm::run_to(&__bytes, __pos, #first, __mm::Some(#second));)
            }
            Run::Characters(_) if !self.decodes_inline => quote!(),
            Run::Characters(classes) => {
                let members = self.data.words(&self.table.classes.page_bits(classes));
                quote!(__pos = __TABLE.classes.run(&__bytes, __pos, #members);)
            }
        }
    }

    fn read(&mut self, read: &Read) -> TokenStream {
        let run = read.run.as_ref().map(|run| self.run(run, read.accepts_at_end));
        let mut arms = read.arms.iter().map_to_vec(|(set, jump)| (*set, self.jump(jump)));
        if !read.decoded.is_empty() {
            arms.push((ByteSet::PAST_ASCII, self.decode(&read.decoded)));
        }
        let choice = bytes::choose(arms, self.data);
        let otherwise = self.jump(&read.otherwise);
        quote! {
            #run
            if __pos < __length {
                let __byte = __bytes[__pos];
                #choice
            } else {
                __mm::cold_path();
                if __place.is_partial() { break '__exhausted; }
            }
            #otherwise
        }
    }

    fn decode(&mut self, cases: &[(Vec<u32>, Jump)]) -> TokenStream {
        // The class `usize::MAX` says that the quick lookup cannot decide this character.
        let (cases, walk) = (self.cases(cases, false), leave_to_walk());
        let method = if self.decodes_inline { quote!(of_paged_char) } else { quote!(of_char) };
        quote! {
            let (__class, __width) = __TABLE.classes.#method(&__bytes, __pos);
            match __class {
                #cases
                __mm::usize::MAX => { #walk }
                _ => {}
            }
        }
    }
}
