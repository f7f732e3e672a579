//! Direct code: each node of the graph as a `match`, in the blocks and loops of its structure.

use proc_macro2::{Literal, Span, TokenStream};
use quote::quote;
use syn::Lifetime;

use super::data::Data;
use super::number;
use crate::actions::Actions;
use crate::plan::{
    Advance, ByteSet, Direct, Jump, Lookup, Node, NodeId, Read, Selector, Target, Wide,
};

/// The compiler tests ranges one after another. With more than this, a table is asked instead.
const MOST_COMPARED_RANGES: usize = 4;

pub fn code(direct: &Direct, actions: &Actions, data: &mut Data) -> TokenStream {
    let tree = Writer { direct, actions, data, open_loops: Vec::new() }.tree(direct.structure.root);
    quote! {
        let __bytes = __mm::window(__lexer);
        let __length = __bytes.len();
        let mut __recorded_rule = __mm::NO_ACTION;
        let mut __recorded_end = __pos;
        let mut __dispatched: __mm::u32 = 0;
        #tree
    }
}

struct Writer<'a> {
    direct: &'a Direct,
    actions: &'a Actions,
    data: &'a mut Data,
    open_loops: Vec<NodeId>,
}

fn label(kind: &str, node: NodeId) -> Lifetime {
    Lifetime::new(&format!("'__{kind}_{}", node.0), Span::call_site())
}

impl Writer<'_> {
    /// The node, and all that is written inside and after it. Control never reaches its end.
    fn tree(&mut self, id: NodeId) -> TokenStream {
        let placement = self.direct.structure.of(id);
        self.open_loops.extend(placement.is_loop.then_some(id));
        let node = self.node(&self.direct.graph.nodes[id.0]);
        let mut code = self.followed_by(node, &placement.inner_merges);
        if placement.is_loop {
            self.open_loops.pop();
            let label = label("loop", id);
            code = quote!(#label: loop { #code });
        }
        self.followed_by(code, &placement.outer_merges)
    }

    fn followed_by(&mut self, code: TokenStream, merges: &[NodeId]) -> TokenStream {
        merges.iter().fold(code, |code, &merge| {
            let (label, after) = (label("before", merge), self.tree(merge));
            quote!(#label: { #code } #after)
        })
    }

    fn jump(&mut self, jump: &Jump) -> TokenStream {
        let record =
            jump.record.map(|rule| quote!(__recorded_rule = #rule; __recorded_end = __pos;));
        let advance = match jump.advance {
            Advance::Bytes(0) => quote!(),
            Advance::Bytes(count) => quote!(__pos += #count;),
            Advance::Character => quote!(__pos += __mm::char_width(__byte);),
            Advance::Decoded => quote!(__pos += __width;),
        };
        let leave = match jump.to {
            Target::Node(node) => self.go_to(node),
            Target::Dispatched { dispatcher, node } => {
                let (node, go) = (number(node.0), self.go_to(dispatcher));
                quote!(__dispatched = #node; #go)
            }
            Target::Accept(action) if self.actions.is_skip(action) => quote!(continue '__token;),
            Target::Accept(action) => {
                let id = number(action.0);
                match self.actions.is_unit(action) {
                    true => quote!(break '__unit #id;),
                    false => quote!(break '__action #id;),
                }
            }
            Target::Walk => quote!(break '__walk;),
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

    fn node(&mut self, node: &Node) -> TokenStream {
        match node {
            Node::Blanks { set, next } => {
                let (blanks, next) = (self.blanks(set), self.jump(next));
                quote!(#blanks #next)
            }
            Node::Switch { on, cases, otherwise } => {
                let value = match on {
                    Selector::Mode => quote!(__mm::mode(__lexer)),
                    Selector::Side => quote!(__mm::behind(__lexer, &__TABLE, __pos)),
                    Selector::Dispatched => quote!(__dispatched),
                    Selector::Recorded => quote!(__recorded_rule),
                };
                let roll_back = (*on == Selector::Recorded).then(|| {
                    quote! {
                        if __pos - __recorded_end > __mm::LONG_ROLLBACK { break '__walk; }
                        __pos = __recorded_end;
                    }
                });
                let (cases, otherwise) = (self.cases(cases), self.jump(otherwise));
                quote!(#roll_back match #value { #cases _ => { #otherwise } })
            }
            Node::Read(read) => self.read(read),
            Node::Literal { bytes, matched, otherwise } => {
                let (literal, length) = (Literal::byte_string(bytes), bytes.len());
                let (matched, otherwise) = (self.jump(matched), self.jump(otherwise));
                quote! {
                    if __mm::starts_with(__bytes, __pos, #literal) { #matched }
                    if __pos + #length > __length { break '__walk; }
                    #otherwise
                }
            }
            Node::Lookup(lookup) => self.lookup(lookup),
        }
    }

    fn cases(&mut self, cases: &[(Vec<u32>, Jump)]) -> TokenStream {
        let arm = |(values, jump): &(Vec<u32>, Jump)| {
            let (values, jump) = (values.iter().map(|&value| number(value)), self.jump(jump));
            quote!(#(#values)|* => { #jump })
        };
        cases.iter().map(arm).collect()
    }

    /// One blank is common and more are not, so the run is entered only at the second.
    fn blanks(&mut self, set: &ByteSet) -> Option<TokenStream> {
        if set.is_empty() {
            return None;
        }
        let (is_blank, run) = (self.test(set, &quote!(__bytes[__pos])), self.run(set));
        Some(quote! {
            if __pos < __length && #is_blank {
                __pos += 1;
                if __pos < __length && #is_blank {
                    __pos += 1;
                    #run
                }
                if __pos >= __length && __mm::is_partial(__lexer) { break '__walk; }
                __start = __pos;
            }
        })
    }

    fn test(&mut self, set: &ByteSet, byte: &TokenStream) -> TokenStream {
        if let [only] = set.bytes()[..] {
            return quote!(#byte == #only);
        }
        let (members, bit) = self.data.set(set);
        quote!(#members[#byte as __mm::usize] & #bit != 0)
    }

    fn run(&mut self, set: &ByteSet) -> TokenStream {
        let Some(test) = set.vector_test() else {
            let goes_on = self.test(set, &quote!(__bytes[__pos]));
            return quote!(while __pos < __length && #goes_on { __pos += 1; });
        };
        let compare = |block: TokenStream, &(low, high): &(u8, u8)| match low == high {
            true => quote!(#block.is(#low)),
            false => quote!(#block.within(#low, #high)),
        };
        let plain = test.ranges.iter().map(|range| compare(quote!(__block), range));
        let lowered =
            test.lowered_ranges.iter().map(|range| compare(quote!(__block.lower()), range));
        let any = plain.chain(lowered).reduce(|left, right| quote!(#left.or(#right)));
        let invert = test.inverted.then(|| quote!(.invert()));
        let (members, bit) = self.data.set(set);
        quote!(__pos = __mm::run(__bytes, __pos, #members, #bit, |__block| #any #invert);)
    }

    fn read(&mut self, read: &Read) -> TokenStream {
        let run = (!read.run.is_empty()).then(|| self.run(&read.run));
        let units = (!read.units.is_empty()).then(|| {
            let none = read.units.iter().map(|unit| unit.1.0 as u16 + 1).max().unwrap_or(0);
            let mut ids = [none; 256];
            read.units.iter().for_each(|&(byte, unit)| ids[usize::from(byte)] = unit.0 as u16);
            let (ids, none) = (self.data.numbers(&ids), number(none));
            quote! {
                let __unit = #ids[__byte as __mm::usize];
                if __unit < #none {
                    __pos += 1;
                    break '__unit __unit as __mm::u32;
                }
            }
        });
        let mut arms: Vec<_> =
            read.arms.iter().map(|(set, jump)| (*set, self.jump(jump))).collect();
        arms.extend(read.wide.iter().map(|wide| (ByteSet::of(|b| b >= 0x80), self.wide(wide))));
        let choice = self.choose(&arms);
        let is_open = read.accepts_at_end.then(|| quote!(if __mm::is_partial(__lexer)));
        let otherwise = self.jump(&read.otherwise);
        quote! {
            #run
            if __pos < __length {
                let __byte = __bytes[__pos];
                #units
                #choice
            } else #is_open {
                break '__walk;
            }
            #otherwise
        }
    }

    /// Runs the code of the set that holds `__byte`, if one does.
    fn choose(&mut self, arms: &[(ByteSet, TokenStream)]) -> TokenStream {
        let ranges: Vec<_> = arms.iter().map(|arm| arm.0.ranges()).collect();
        let codes = arms.iter().map(|arm| &arm.1);
        let wide_ranges = ranges.iter().flatten().filter(|range| range.0 != range.1).count();
        if arms.is_empty() {
            quote!()
        } else if wide_ranges == 0 || ranges.iter().flatten().count() <= MOST_COMPARED_RANGES {
            let patterns = ranges.iter().map(|ranges| {
                let ranges =
                    ranges.iter().map(|&(a, z)| if a == z { quote!(#a) } else { quote!(#a..=#z) });
                quote!(#(#ranges)|*)
            });
            quote!(match __byte { #(#patterns => { #codes })* _ => {} })
        } else if let [(set, code)] = arms {
            let test = self.test(set, &quote!(__byte));
            quote!(if #test { #code })
        } else {
            let mut choices = [arms.len() as u16; 256];
            for (index, (set, _)) in arms.iter().enumerate() {
                set.bytes().into_iter().for_each(|byte| choices[usize::from(byte)] = index as u16);
            }
            let (choices, indices) = (self.data.numbers(&choices), (0..arms.len()).map(number));
            quote!(match #choices[__byte as __mm::usize] { #(#indices => { #codes })* _ => {} })
        }
    }

    fn wide(&mut self, wide: &Wide) -> TokenStream {
        let run = wide.run.as_ref().map(|(members, again)| {
            let (members, again) = (self.data.array(members), self.jump(again));
            quote! {
                let __after = __TABLE.classes.run(__bytes, __pos, #members);
                if __after > __pos {
                    __pos = __after;
                    #again
                }
            }
        });
        let cases = (!wide.cases.is_empty()).then(|| {
            let cases = self.cases(&wide.cases);
            quote! {
                let (__class, __width) = __TABLE.classes.of_char(__bytes, __pos);
                match __class { #cases _ => {} }
            }
        });
        quote!(#run #cases)
    }

    fn lookup(&mut self, lookup: &Lookup) -> TokenStream {
        let keywords = self.data.keywords(lookup);
        let undecided =
            lookup.hash.undecided.map(|id| quote!(if __found == #id { break '__walk; }));
        let exit = if lookup.only_units { quote!('__unit) } else { quote!('__action) };
        quote! {
            let __found = #keywords.find(__bytes, __start, __pos);
            #undecided
            break #exit __found;
        }
    }
}
