//! Asks for a token's groups.

use maxmunch_automata::__private::Search;
use maxmunch_automata::__private::emit::group_code::{function_name, table_name};
use proc_macro2::TokenStream;
use quote::quote;

use crate::model::Model;
use crate::program::Program;

/// A statement that puts the offsets of the groups of the rule with this index into `__tags`, if it
/// needs any. `leave` is taken if more input must decide.
pub fn tags(
    model: &Model,
    rule: usize,
    program: Option<&Program>,
    leave: &TokenStream,
) -> Option<TokenStream> {
    let count = Some(2 * model.searched_groups(model.rule(rule)).len()).filter(|&it| it > 0)?;
    let function = function_name(rule);
    let tags = match program.and_then(|program| program.groups[rule].as_ref()) {
        Some(Search::Code(_)) => quote!(__mm::find_groups(__lexer, #function)),
        Some(Search::Table(table)) => {
            let (table, width) = (table_name(rule), table.width);
            quote!(match __mm::look_up_groups::<Self, #count, #width>(__lexer, &#table) {
                __mm::Some(__tags) => __tags,
                _ => #leave,
            })
        }
        // After a compile error the code only has to type-check.
        None => quote!([0; #count]),
    };
    Some(quote!(let __tags = #tags;))
}

/// The start and the end of the group `name`, which is among the searched `names`.
pub fn offsets(names: &[String], name: &str) -> TokenStream {
    let start = 2 * names.iter().position(|it| it == name).unwrap_or(0);
    quote!(__tags[#start], __tags[#start + 1])
}
