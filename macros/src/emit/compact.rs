//! The scan of the table back end: the runtime's `follow` and its runs.

use proc_macro2::TokenStream;
use quote::quote;

use super::bytes;
use super::data::{Data, number};
use crate::plan::Compact;
use crate::table::Table;

/// The code after the front.
pub fn scan(compact: &Compact, table: &Table, data: &mut Data) -> TokenStream {
    let runs = data.column(&compact.runs);
    let run_arms: Vec<_> = (compact.run_sets.iter().zip(1..))
        .map(|(set, id)| {
            let (id, run) = (number(id), bytes::run(set, false, data));
            quote!(#id => { #run })
        })
        .collect();
    let walk = (table.risky_count > 0).then(super::states::leave_to_walk);
    let walk = walk.map(|walk| quote!(if __found.0 == __mm::WALK { #walk }));
    quote! {
        let __found = __mm::follow(
            (__TABLE, #runs),
            &__bytes,
            __place,
            (__situation, __start),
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
