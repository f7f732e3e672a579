//! Finds a token's groups.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::bytes;
use super::data::{Data, number, runtime_struct};
use crate::base::sequence::{IntoVec, sort_by_key};
use crate::construction::groups::{Step, Thread};
use crate::scanner::plan::{ByteSet, GroupSearch, Search, SearchState};

/// Up to so many states are nested blocks, in which a step forwards is a jump.
const MOST_NESTED_STATES: usize = 100;

/// The name of the function that finds the groups of `rule`, if code does.
pub fn function_name(rule: usize) -> Ident {
    format_ident!("__groups_{rule}")
}

/// The name of the table that finds them otherwise.
pub fn table_name(rule: usize) -> Ident {
    format_ident!("__GROUPS_{rule}")
}

/// The function or the table that finds the groups of `rule`.
pub fn item(rule: usize, search: &Search, data: &mut Data) -> TokenStream {
    let table = match search {
        Search::Code(code) => return function(rule, code, data),
        Search::Table(table) => table,
    };
    let (name, is_text, class_count) = (table_name(rule), table.is_text, table.class_count);
    let [classes, words] = [&table.classes, &table.words].map(|map| data.classes(map));
    let [looks, next, steps, ends, updates] =
        [&table.looks, &table.next, &table.steps, &table.ends, &table.updates]
            .map(|it| data.column(it));
    let value = runtime_struct!(GroupTable: is_text, classes, words, looks, class_count, next, steps, ends, updates);
    quote!(static #name: __mm::GroupTable = #value;)
}

/// A function that gives the offset of each tag, or `usize::MAX`.
fn function(rule: usize, search: &GroupSearch, data: &mut Data) -> TokenStream {
    let (name, GroupSearch { tag_count, width, .. }) = (function_name(rule), search);
    let classes = search.classes.as_ref().map(|classes| data.classes(classes));
    let classes = classes.map(|classes| quote!(const __CLASSES: &__mm::Classes = &#classes;));
    let writer = Writer { search, is_nested: search.states.len() <= MOST_NESTED_STATES };
    let codes = (0..).zip(&search.states).map_to_vec(|(at, it)| writer.state(at, it, data));
    let numbers = (0..codes.len()).map(number);
    let body = if writer.is_nested {
        let labels = (0..codes.len()).map(label);
        let entry =
            quote!(match __state { #(#numbers => break #labels,)* _ => __mm::unreachable() });
        codes.iter().zip(0..).fold(entry, |before, (code, state)| {
            let label = label(state);
            quote!(#label: { #before } { #code })
        })
    } else {
        quote!(match __state { #(#numbers => { #codes })* _ => __mm::unreachable() })
    };
    quote! {
        #[inline]
        fn #name(__bytes: &[__mm::u8], mut __pos: __mm::usize, __end: __mm::usize) -> [__mm::usize; #tag_count] {
            #classes
            let (__length, mut __state) = (__bytes.len(), 0_u32);
            let mut __threads = [[__mm::usize::MAX; #tag_count]; #width];
            '__search: loop { #body }
        }
    }
}

fn label(state: usize) -> TokenStream {
    super::label(&format!("__state_{state}"))
}

struct Writer<'a> {
    search: &'a GroupSearch,
    is_nested: bool,
}

impl Writer<'_> {
    fn state(&self, index: usize, state: &SearchState, data: &mut Data) -> TokenStream {
        let result = state.at_end.map(|thread| self.offsets(thread, &quote!(__end)));
        let mut arms: Vec<_> = (state.arms.iter()).map_to_vec(|(set, step)| {
            let is_wide = self.search.is_text && set.contains(u8::MAX);
            let advance = match is_wide {
                true => quote!(__pos = __mm::past_symbol(true, __bytes, __pos);),
                false => quote!(__pos += 1;),
            };
            (*set, self.step(index, step, &advance))
        });
        if let Some(((_, last), others)) = state.decoded.split_last() {
            let advance = quote!(__pos += __width;);
            let cases = others.iter().map(|(classes, step)| {
                let (classes, step) =
                    (classes.iter().map(|&it| number(it)), self.step(index, step, &advance));
                quote!(#(#classes)|* => { #step })
            });
            let last = self.step(index, last, &advance);
            let decode = quote! {
                let (__class, __width) = __CLASSES.of_char(__bytes, __pos);
                match __class { #(#cases)* _ => { #last } }
            };
            arms.push((ByteSet::PAST_ASCII, decode));
        }
        // Some arm must hold, so the broadest needs no test.
        sort_by_key(&mut arms, |arm| arm.0.len());
        let Some((_, otherwise)) = arms.pop() else {
            return result.map_or(quote!(__mm::unreachable();), |result| quote!(return #result;));
        };
        let run = state.run.map(|set| bytes::run(&set, false, data));
        let at_end = result.map(|result| quote!(if __pos >= __end { return #result; }));
        let choice = (!arms.is_empty()).then(|| bytes::choose(arms, data));
        let choice = choice.map(|choice| quote!(let __byte = __bytes[__pos]; #choice));
        quote!(#run #at_end #choice #otherwise)
    }

    fn offsets(&self, Thread { parent, tags }: Thread, here: &TokenStream) -> TokenStream {
        let offset = |tag: usize| match tags >> tag & 1 {
            1 => here.clone(),
            _ => quote!(__threads[#parent][#tag]),
        };
        let offsets = (0..self.search.tag_count).map(offset);
        quote!([#(#offsets),*])
    }

    fn step(&self, from: usize, step: &Step, advance: &TokenStream) -> TokenStream {
        let update = (!step.changes_nothing()).then(|| {
            let places = 0..step.threads.len();
            let threads = step.threads.iter().map(|&thread| self.offsets(thread, &quote!(__pos)));
            quote!([#(__threads[#places]),*] = [#(#threads),*];)
        });
        let (label, to) = (label(step.to), number(step.to));
        match self.is_nested && step.to > from {
            true => quote!(#update #advance break #label;),
            false => quote!(#update #advance __state = #to; continue '__search;),
        }
    }
}
