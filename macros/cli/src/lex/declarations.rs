//! What the C of a scanner's file declares.

use std::collections::{BTreeMap, HashSet};

use super::c::{Token, arguments, group_length, is_written, tokens};
use super::scanner::Scanner;

/// A macro or a function.
pub struct Item<'t> {
    pub name: Token<'t>,
    pub is_macro: bool,
    /// `None` for a macro without parentheses.
    pub parameters: Option<Vec<&'t [u8]>>,
    /// That of a function is without its braces.
    pub body: Vec<Token<'t>>,
}

#[derive(Default)]
pub struct Declarations<'t> {
    /// The macros and functions by their names. With `#if`, a name can have several.
    pub items: BTreeMap<&'t [u8], Vec<Item<'t>>>,
    /// The names that any code assigns to, or declares as an `int`.
    pub variables: HashSet<&'t [u8]>,
    /// The members of enums that are 0, which to a parser is the end of the input.
    pub zeros: HashSet<&'t [u8]>,
}

impl<'t> Declarations<'t> {
    pub fn new(scanner: &Scanner<'t>) -> Self {
        let (text, mut file) = (scanner.text, Self::default());
        for span in scanner.code.iter().chain(&scanner.entry_code) {
            let (directives, code): (Vec<_>, Vec<_>) =
                tokens(text, span.clone()).into_iter().partition(Token::is_directive);
            let macros = directives
                .iter()
                .filter_map(|line| read_macro(&tokens(text, line.span.start + 1..line.span.end)));
            for item in macros.chain((0..code.len()).filter_map(|it| read_function(&code[it..]))) {
                file.add_names(if item.is_macro { &item.body } else { &[] });
                file.items.entry(item.name.text).or_default().push(item);
            }
            file.add_names(&code);
        }
        scanner.rules.iter().for_each(|rule| file.add_names(&tokens(text, rule.action.clone())));
        file
    }

    pub fn items(&self, name: &[u8]) -> &[Item<'t>] {
        self.items.get(name).map_or(&[], Vec::as_slice)
    }

    fn add_names(&mut self, code: &[Token<'t>]) {
        let mut enum_end = 0;
        for (index, token) in code.iter().enumerate() {
            let brace = code[index..].iter().take(4).position(|it| it.is("{"));
            if let Some(start) = brace.filter(|_| token.is("enum")).map(|it| index + it) {
                enum_end = start + group_length(&code[start..]);
                let members = arguments(&code[start..]).into_iter().enumerate();
                let zeros = members.filter(|it| {
                    matches!(it, (0, [_])) || matches!(it.1, [_, _, value] if value.is("0"))
                });
                self.zeros.extend(zeros.map(|it| it.1[0].text));
            } else if index >= enum_end
                && (is_written(code, index) || code[index.max(1) - 1].is("int"))
            {
                self.variables.insert(token.text);
            }
        }
    }
}

/// The last name of each parameter in a list.
fn parameters<'t>(list: &[Token<'t>]) -> Vec<&'t [u8]> {
    let name = |tokens: &[Token<'t>]| tokens.iter().rfind(|it| it.is_name()).map(|it| it.text);
    arguments(list).into_iter().filter_map(name).collect()
}

fn read_macro<'t>(line: &[Token<'t>]) -> Option<Item<'t>> {
    let [keyword, name, rest @ ..] = line else { return None };
    let has_parameters =
        rest.first().is_some_and(|it| it.is("(") && it.span.start == name.span.end);
    let (list, body) = rest.split_at(if has_parameters { group_length(rest) } else { 0 });
    let (name, parameters) = (name.clone(), has_parameters.then(|| parameters(list)));
    keyword.is("define").then(|| Item { name, is_macro: true, parameters, body: body.to_vec() })
}

fn read_function<'t>(code: &[Token<'t>]) -> Option<Item<'t>> {
    let (name, rest) = code
        .split_first()
        .filter(|it| it.0.is_name() && it.1.first().is_some_and(|it| it.is("(")))?;
    let (list, rest) = rest.split_at(group_length(rest));
    let is_keyword = ["if", "for", "while", "switch", "catch"].iter().any(|it| name.is(it));
    let rest = Some(rest).filter(|it| !is_keyword && it.first().is_some_and(|it| it.is("{")))?;
    let body = rest.get(1..group_length(rest) - 1)?.to_vec();
    Some(Item { name: name.clone(), is_macro: false, parameters: Some(parameters(list)), body })
}
