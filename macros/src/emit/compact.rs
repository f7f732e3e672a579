//! The scan of the table back end: the runtime's `follow`, with its runs and its keywords.

use proc_macro2::TokenStream;
use quote::quote;

use super::data::Data;
use super::{bytes, number};
use crate::plan::Compact;

/// The code after the front.
pub fn scan(compact: &Compact, data: &mut Data) -> TokenStream {
    let table = data.table(&compact.table);
    let [runs, detours] = [&compact.runs, &compact.detours].map(|column| data.column(column));
    let run_arms: Vec<_> = (compact.run_sets.iter().zip(1..))
        .map(|(set, id)| {
            let (id, run) = (number(id), bytes::run(set, false, data));
            quote!(#id => { #run })
        })
        .collect();
    let first_host = compact.table.action_count - compact.lookups.len();
    let host_arms: Vec<_> = (compact.lookups.iter().zip(first_host..))
        .map(|(lookup, id)| {
            let (id, find) = (number(id), super::states::lookup(lookup, data));
            quote!(#id => { #find })
        })
        .collect();
    let walks = compact.table.risky_count > 0 || !compact.detours.bytes.is_empty();
    let walk = walks.then(super::states::leave_to_walk).map(|walk| quote!(__mm::WALK => { #walk }));
    quote! {
        const __QUICK: &__mm::Quick = &__mm::Quick { table: #table, runs: #runs, detours: #detours };
        let (__action, __pos) = __mm::follow(
            __QUICK,
            &__bytes,
            __place,
            (__mode, __start),
            #[inline(always)]
            |__run, mut __pos| {
                match __run { #(#run_arms)* _ => {} }
                __pos
            },
        );
        match __action { #(#host_arms)* #walk _ => __place.conclude((__action, __pos)) }
    }
}
