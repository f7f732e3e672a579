//! Finds where a callback ends without parsing it, which spares users the build of syn's `full`.

use proc_macro2::{Delimiter, Spacing, TokenStream, TokenTree};
use syn::Result;
use syn::parse::{Parse, ParseStream};

use crate::diagnostics::mistake;
use crate::model::Callback;

impl Parse for Callback {
    fn parse(input: ParseStream) -> Result<Self> {
        let span = input.span();
        let tokens = take_expression(input)?;
        let is_closure = match first_token(tokens.clone()) {
            Some(TokenTree::Punct(punct)) => punct.as_char() == '|',
            Some(TokenTree::Ident(word)) => word == "move",
            Some(TokenTree::Group(_)) => false,
            Some(TokenTree::Literal(_)) | None => {
                let help =
                    "write a closure such as `|lex| lex.slice().len()`, or a function's name";
                return Err(mistake(span, "expected a callback", help));
            }
        };
        Ok(Self { tokens, is_closure })
    }
}

/// Looks into the invisible groups that `macro_rules!` puts around a fragment.
fn first_token(tokens: TokenStream) -> Option<TokenTree> {
    match tokens.into_iter().next()? {
        TokenTree::Group(group) if group.delimiter() == Delimiter::None => {
            first_token(group.stream())
        }
        token => Some(token),
    }
}

/// Takes all tokens up to a comma that is in no group, closure parameters or generic arguments.
pub fn take_expression(input: ParseStream) -> Result<TokenStream> {
    input.step(|start| {
        let (mut cursor, mut tokens) = (*start, Vec::new());
        let mut nesting = Nesting::default();
        while let Some((token, next)) = cursor.token_tree() {
            if nesting.ends_at(&token) {
                break;
            }
            tokens.push(token);
            cursor = next;
        }
        Ok((tokens.into_iter().collect(), cursor))
    })
}

#[derive(Default)]
struct Nesting {
    in_parameters: bool,
    /// After `->` or `as`, where `<` is no comparison.
    in_type: bool,
    open_angles: usize,
    /// Whether a value has just ended, so that `|` and `<` are operators.
    after_operand: bool,
    /// The previous token, if it is punctuation that is joined to this one.
    joined: Option<char>,
}

impl Nesting {
    fn ends_at(&mut self, token: &TokenTree) -> bool {
        let joined = self.joined.take();
        let TokenTree::Punct(punct) = token else {
            let is_word = |word: &str| matches!(token, TokenTree::Ident(ident) if ident == word);
            let is_block =
                matches!(token, TokenTree::Group(g) if g.delimiter() == Delimiter::Brace);
            self.in_type = is_word("as") || (self.in_type && !is_block);
            self.after_operand = !is_word("move");
            return false;
        };
        let symbol = punct.as_char();
        match symbol {
            ',' => return !self.in_parameters && self.open_angles == 0,
            '|' if self.in_parameters => self.in_parameters = false,
            '|' => self.in_parameters = !self.after_operand && joined != Some('|'),
            '>' if joined == Some('-') => self.in_type = true,
            '>' => self.open_angles = self.open_angles.saturating_sub(1),
            '<' if self.open_angles > 0 || self.in_type || self.in_parameters => {
                self.open_angles += 1;
            }
            '<' if !self.after_operand && joined != Some('<') => self.open_angles += 1,
            ':' | '&' | '\'' => {}
            _ => self.in_type &= self.open_angles > 0,
        }
        self.after_operand = symbol == '?';
        self.joined = (punct.spacing() == Spacing::Joint).then_some(symbol);
        false
    }
}

#[cfg(test)]
mod tests {
    use proc_macro2::TokenStream;
    use syn::parse::{ParseStream, Parser};

    #[test]
    fn a_callback_ends_at_the_comma_before_the_next_option() {
        for callback in [
            "path::to::<A, B>",
            "<A as B<C, D>>::make",
            "|lex: &mut Lexer<'s, Token>| lex.slice().parse::<Map<A, B>>()",
            "move |lex| -> Result<u8, Error> { Ok(1) }",
            "|lex| lex.extras < 3",
            "|lex| lex.extras << 3 | 1",
            "|lex| lex.a || lex.b()? < 2",
            "|lex| lex.extras as u8 + 1 < 2",
            "|_| <Pair<A, B>>::new()",
            "|_| |a, b| a > b",
        ] {
            let split = |input: ParseStream| {
                super::take_expression(input)?;
                input.parse::<TokenStream>()
            };
            let rest = split.parse_str(&format!("{callback}, priority = 1")).unwrap();
            assert_eq!(rest.to_string(), ", priority = 1", "{callback}");
        }
    }
}
