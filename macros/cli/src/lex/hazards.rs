//! Finds the C that could change how the input is cut, in code that is not translated.

use super::c::{Items, Token};
use super::{Message, Span, decoded};

/// Names that change the cuts, and what to write in their place.
const HAZARDS: &[(&str, &str)] = &[
    (
        "BEGIN",
        "call `lex.set_mode(..)` in a callback, or write a rule for each case with `when = ..` and `switch(..)`",
    ),
    (
        "yy_push_state",
        "call `lex.push_mode(..)` in a callback, or write a rule for each case with `when = ..` and `push(..)`",
    ),
    (
        "yy_pop_state",
        "call `lex.pop_mode()` in a callback, or write a rule for each case with `when = ..` and `pop()`",
    ),
    ("yyless", "call `lex.truncate(..)` in a callback"),
    (
        "yymore",
        "write a `more(..)` rule for just the texts that go on, with `when = ..` if the extras decide",
    ),
    (
        "unput yyunput",
        "to give back the token's own text, call `lex.truncate(..)`; other text cannot be put into the input",
    ),
    (
        "input yyinput",
        "match that text in the pattern or with `closed_by`, or call `lex.bump(..)` in a callback",
    ),
    (
        "REJECT",
        "narrow the rule with `except`, `followed_by` or `when`, so that the other rule wins",
    ),
    ("yyterminate", "stop calling `next` at this token"),
    ("yy_set_bol", "use a mode in place of `^`"),
    ("yylex", "return `maxmunch::Skip` from a callback to go on with the next token"),
    (
        "return goto",
        "write a callback that returns the whole token, in a `Filter` if it may be skipped",
    ),
    (
        "yyrestart yy_switch_to_buffer yypush_buffer_state yypop_buffer_state yy_scan_string yy_scan_bytes \
         yy_scan_buffer yy_flush_buffer YY_FLUSH_BUFFER",
        "make a lexer of its own for each input, and keep them on a stack",
    ),
];

/// These are called like functions, and are known to leave the scanner alone.
const HARMLESS: &str = "if for while switch sizeof else do defined static_cast void char int long unsigned \
    yyget_extra yyget_text yyget_leng yyget_lineno yyset_lineno yy_top_state YY_AT_BOL YY_FATAL_ERROR assert abort exit \
    printf fprintf sprintf snprintf sscanf puts fputs putc fputc putchar fwrite fflush perror malloc calloc realloc free \
    atoi atol atoll atof strtol strtoll strtoul strtoull strtod strtof strtold strlen strdup strndup strcpy strncpy strcat \
    strncat strcmp strncmp strcasecmp strncasecmp strchr strrchr strstr strspn strcspn memcpy memmove memset memcmp memchr \
    tolower toupper isalpha isalnum isdigit isxdigit isspace isupper islower isprint ispunct iscntrl isascii abs";

const UNSEEN_HELP: &str = "if it changes the start condition or moves in the input, do the same in a callback; \
    otherwise the cuts are right as they are";

/// A warning for each hazard in `code`, and one for all calls of what the file does not define.
pub fn find<'t>(code: &[Token<'t>], items: &Items<'t>) -> Vec<Message> {
    let mut search = Search { items, visited: Vec::new(), found: Vec::new(), unseen: Vec::new() };
    search.visit(code, None, true);
    if let Some((_, span)) = search.unseen.first() {
        let names = Vec::from_iter(search.unseen.iter().map(|it| it.0.as_str())).join("`, `");
        let problem = format!("cannot see into `{names}`, which could change how the input is cut");
        search.found.push(Message::new(span.clone(), problem, UNSEEN_HELP));
    }
    search.found
}

/// Whether the name at `index` is a statement on its own, which only a macro can be.
fn is_bare_macro(code: &[Token], index: usize) -> bool {
    let text = |index: usize| code.get(index).map_or(&b";"[..], |it| it.text);
    let starts_statement = match text(index.wrapping_sub(1)) {
        b";" | b"{" | b"}" | b"else" => true,
        // This may end the condition of an `if`, or a cast.
        b")" => !text(index).iter().any(u8::is_ascii_lowercase),
        _ => false,
    };
    starts_statement
        && matches!(text(index + 1), b";" | b"}")
        && !matches!(text(index), b"break" | b"continue" | b"else" | b"ECHO")
}

struct Search<'a, 't> {
    items: &'a Items<'t>,
    /// The names that have been looked at.
    visited: Vec<&'t [u8]>,
    found: Vec<Message>,
    unseen: Vec<(String, Span)>,
}

impl<'t> Search<'_, 't> {
    /// `caller` is the name in the action through which `code` is reached. In a function, a `return`
    /// does not leave the action.
    fn visit(&mut self, code: &[Token<'t>], caller: Option<&Token<'t>>, can_return: bool) {
        for (index, token) in code.iter().enumerate().filter(|it| it.1.is_name()) {
            let (name, place) = (decoded(token.text), caller.unwrap_or(token));
            // A macro such as `#define OTHER NAME` only renames something.
            let is_alias = caller.is_some() && code.len() == 1;
            let is_called = code.get(index + 1).is_some_and(|next| next.is("("));
            let is_used = is_called || (!is_alias && is_bare_macro(code, index));
            let hazard = HAZARDS.iter().find(|hazard| hazard.0.split(' ').any(|it| it == name));
            let is_jump = name == "return" || name == "goto";
            if self.visited.contains(&token.text) || (is_jump && !can_return) {
                continue;
            } else if let Some((_, help)) =
                hazard.filter(|_| is_used || is_jump || name == name.to_uppercase())
            {
                let through =
                    caller.map_or(String::new(), |it| format!(" in `{}`", decoded(it.text)));
                let problem = format!(
                    "this `{name}`{through} is not translated, and could change how the input is cut"
                );
                self.found.push(Message::new(place.span.clone(), problem, help));
                self.visited.push(token.text);
            } else if let Some(items) = self.items.get(token.text) {
                self.visited.push(token.text);
                for item in items {
                    self.visit(&item.body, Some(place), can_return && item.is_macro);
                }
            } else if is_used && !HARMLESS.split(' ').any(|it| it == name) {
                self.unseen.push((name, place.span.clone()));
                self.visited.push(token.text);
            }
        }
    }
}
