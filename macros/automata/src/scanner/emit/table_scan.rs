//! The scan of the table back end: a call of the runtime's `table_scan`, with the code of its runs.

use proc_macro2::TokenStream;
use quote::quote;

use super::bytes;
use super::data::{Data, number};
use crate::base::sequence::IntoVec;
use crate::scanner::plan::TableRuns;
use crate::scanner::table::Table;

/// The code that follows the prologue.
pub fn scan(loops: &TableRuns, table: &Table, data: &mut Data) -> TokenStream {
    let runs = data.column(&loops.runs);
    let run_arms: Vec<_> = (loops.run_sets.iter().zip(1..)).map_to_vec(|(set, id)| {
        let (id, run) = (number(id), bytes::run(set, false, data));
        quote!(#id => { #run })
    });
    let walk = (table.doomable_count > 0).then(super::states::leave_to_walk);
    let walk = walk.map(|walk| quote!(if __found.0 == __mm::WALK { #walk }));
    quote! {
        let __found = __mm::table_scan(
            (__TABLE, #runs),
            &__bytes,
            __place,
            (__condition, __start),
            #[inline(always)]
            |__run, mut __pos| {
                match __run { #(#run_arms)* _ => {} }
                __pos
            },
        );
        #walk
        __place.accept(__found.0, __found.1)
    }
}
