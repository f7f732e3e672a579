//! The constant that explains a grammar's errors.

use maxmunch_automata::__private::emit::data::{Data, number, option, runtime_struct};
use maxmunch_automata::__private::{Expected, IntoVec};
use proc_macro2::{Literal, TokenStream};
use quote::{ToTokens, quote};

use crate::actions::Actions;
use crate::diagnosis::Diagnosis;
use crate::note::Note;

/// A reference to a value of the runtime's `Diagnosis`.
pub fn reference(diagnosis: &Diagnosis, data: &mut Data) -> TokenStream {
    let Diagnosis { starts, entry_count, rows, states, actions, notes, .. } = diagnosis;
    let [starts, states, actions] = [starts, states, actions].map(|column| data.column(column));
    let (rows, notes) = (data.rows(rows), notes.iter().map(note));
    let notes = quote!(&[#(#notes),*]);
    let value = runtime_struct!(Diagnosis: starts, entry_count, rows, states, actions, notes);
    // As a `static` it is in the program once, however often the code that names it is inlined.
    let name =
        data.define("__DIAGNOSIS".into(), |name| quote!(static #name: __mm::Diagnosis = #value;));
    quote!(&#name)
}

pub fn note(Note { variant, name, message, expected, is_complete }: &Note) -> TokenStream {
    let choices = expected.iter().map(|choice| match choice {
        Expected::Text(bytes) => {
            let bytes = Literal::byte_string(bytes);
            quote!(Text(#bytes))
        }
        Expected::Range(first, last) => quote!(Range(#first, #last)),
        Expected::Named(words) => quote!(Named(#words)),
    });
    let (variant, expected) = (option(*variant), quote!(&[#(__mm::Expected::#choices),*]));
    runtime_struct!(Note: variant, name, message, expected, is_complete)
}

/// The member `__open_note`, which finds the note for `Unclosed`.
pub fn open_note(diagnosis: &Diagnosis, actions: &Actions, data: &mut Data) -> Option<TokenStream> {
    let arms = diagnosis.open_notes.iter().map_to_vec(|&(rule, mode, note)| {
        let action =
            rule.map_or(quote!(_), |it| data.action(actions.ids.of_rule[it]).into_token_stream());
        let (mode, note) = (number(mode), number(note));
        quote!((#action, #mode) => #note,)
    });
    (!arms.is_empty()).then(|| {
        quote! {
            #[inline]
            fn __open_note(__action: __mm::u32, __mode: __mm::usize) -> __mm::usize {
                match (__action, __mode) { #(#arms)* _ => 0 }
            }
        }
    })
}
