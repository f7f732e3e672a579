//! Writes the code of a scanner, which knows nothing of the user's enum.
//!
//! Generated names start with `__`, and the runtime's hidden module is `__mm`.

mod bytes;
pub mod data;
pub mod group_code;
mod prologue;
mod states;
mod table_scan;

use proc_macro2::{Punct, Spacing, TokenStream};
use quote::{format_ident, quote};

use crate::scanner::plan::{BackEnd, ChoiceTable, Scanner, Search};
use crate::scanner::table::Column;
use data::Data;

/// A graph of so few nodes does less than a call costs, so each caller of `next` gets a copy.
const MOST_INLINE_NODES: usize = 6;

/// The attribute that asks for inlining, or that forces it in an optimized build.
pub fn inlining(is_forced: bool) -> TokenStream {
    if is_forced {
        quote!(#[cfg_attr(not(debug_assertions), inline(always))])
    } else {
        quote!(#[inline])
    }
}

/// The same functions for a lexer with a mistake. They only type-check.
pub fn stand_in() -> TokenStream {
    let scan = scan_function(0, &inlining(false), &quote!(__mm::unreachable()));
    quote!(#scan fn __table() -> &'static __mm::Table<'static> { __mm::unreachable() })
}

/// The functions `__scan` and `__table`, which are not generic even if the enum is.
///
/// Each caller gets a copy of the prologue, so a token of one byte or a short word costs no call and saves no register.
pub fn scanning(scanner: &Scanner, groups: &[Option<Search>], data: &mut Data) -> TokenStream {
    let (lookups, choices) = match &scanner.back_end {
        BackEnd::Direct(direct) => (&direct.lookups[..], direct.choices.as_ref()),
        BackEnd::Table(_) => (&[][..], None),
    };
    let [copied, others] = prologue::bodies(&scanner.prologues, lookups, data);
    let at_end = prologue::at_end(&scanner.prologues, data);
    let rest = match &scanner.back_end {
        BackEnd::Direct(direct) => states::scan(direct, &scanner.table, data),
        BackEnd::Table(runs) => table_scan::scan(runs, &scanner.table, data),
    };
    let doomable_count = scanner.table.doomable_count;
    let walk = states::leave_to_walk();
    // While states are doomed, only the table walk can step them along with a scan.
    let check_doomed = (doomable_count > 0)
        .then(|| quote!(if __mm::DoomedSet::any(__doomed) { __place.begin(__from); #walk }));
    let is_tiny = matches!(&scanner.back_end, BackEnd::Direct(direct) if direct.graph.nodes.len() <= MOST_INLINE_NODES);
    let is_split = prologue::is_copied(&scanner.prologues);
    let (outer, inline) = (inlining(is_tiny || is_split), inlining(is_tiny || !is_split));
    let body = quote! {
        let (__bytes, __length, __from) = (__mm::metered(__bytes), __bytes.len(), __place.resume());
        let mut __pos = __from;
        #check_doomed
        #copied
        #inline
        fn __states(
            __bytes: &[__mm::u8],
            __place: &mut __mm::Place<'_>,
            __doomed: &mut __Doomed,
            __condition: __mm::StartCondition,
            __from: __mm::usize,
        ) -> __mm::u32 {
            let (__bytes, __length, mut __pos) = (__mm::metered(__bytes), __bytes.len(), __from);
            #others
            let __start = __pos;
            __place.begin(__start);
            #at_end
            #rest
        }
        if __CALLS && #is_split && !#is_tiny {
            return __mm::apart(__states, &__bytes, __place, __doomed, __condition, __pos);
        }
        __states(&__bytes, __place, __doomed, __condition, __pos)
    };
    let body = choices.map_or(body.clone(), |ChoiceTable { first, width, actions }| {
        let (inner, actions) = (scan_function(doomable_count, &inlining(true), &body), data.column(&Column::new(actions)));
        quote! {
            let __found = { #inner __scan::<__CALLS>(__bytes, __place, __doomed, __condition) };
            __mm::choose(__TABLE, __bytes, __place, __condition, __found, (#first, #width, #actions))
        }
    });
    let scan = scan_function(doomable_count, &outer, &body);
    let searches = (groups.iter().zip(0..))
        .filter_map(|(search, rule)| Some(group_code::item(rule, search.as_ref()?, data)));
    let searches: TokenStream = searches.collect();
    let table = data.table(&scanner.table);
    quote! {
        const __TABLE: &__mm::Table<'static> = &#table;
        #scan
        #searches

        #[inline]
        fn __table() -> &'static __mm::Table<'static> {
            __TABLE
        }
    }
}

fn scan_function(doomable_count: usize, inline: &TokenStream, body: &TokenStream) -> TokenStream {
    let doomed_words = if doomable_count == 0 { 0 } else { 1 + (doomable_count + 1).div_ceil(64) };
    quote! {
        type __Doomed = [__mm::u64; #doomed_words];

        #inline
        fn __scan<const __CALLS: __mm::bool>(
            __bytes: &[__mm::u8],
            __place: &mut __mm::Place<'_>,
            __doomed: &mut __Doomed,
            __condition: __mm::StartCondition,
        ) -> __mm::u32 {
            #body
        }
    }
}

/// The label of a block or a loop.
fn label(name: &str) -> TokenStream {
    let (tick, name) = (Punct::new('\'', Spacing::Joint), format_ident!("{name}"));
    quote!(#tick #name)
}
