//! Tells whether C is plain: whether it runs to its end and leaves the scanner alone.
//!
//! Plain code jumps nowhere, reports no error, and of flex's own names uses only those that are known
//! to be harmless. The file's macros and functions are followed. What it does not define is taken to
//! be plain, and that guess is told once for the whole file.

use super::c::{self, Token};
use super::declarations::{Declarations, Item};
use super::scanner::Scanner;
use super::statements::{statement_length, statements};
use super::{Message, decoded};

const JUMPS: &str = "return goto break continue YY_BREAK";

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
    ("YY_FATAL_ERROR throw exit _exit abort longjmp yyerror", FAILURE_HELP),
    ("yyterminate", "stop calling `next` at this token"),
    ("yy_set_bol", "use a mode in place of `^`"),
    ("yylex", "return `maxmunch::Skip` from a callback to go on with the next token"),
    (JUMPS, "write a callback that returns the whole token, in a `Filter` if it may be skipped"),
    (
        "yyrestart yy_switch_to_buffer yypush_buffer_state yypop_buffer_state yy_scan_string yy_scan_bytes \
         yy_scan_buffer yy_flush_buffer YY_FLUSH_BUFFER yyin",
        INPUT_HELP,
    ),
];

/// These are known to leave the scanner alone.
const HARMLESS: &str = "if for while switch sizeof else do defined static_cast void char int long unsigned \
    yyget_extra yyget_text yyget_leng yyget_lineno yyset_lineno yy_top_state YY_AT_BOL YY_START YY_NULL YYText YYLeng \
    YY_CURRENT_BUFFER YY_BUFFER_STATE YY_BUF_SIZE YY_EXTRA_TYPE yy_create_buffer yy_delete_buffer yy_size_t yy_flex_debug \
    catch assert strerror ferror fopen fclose yytext \
    printf fprintf sprintf snprintf sscanf puts fputs putc fputc putchar fwrite fflush perror malloc calloc realloc free \
    atoi atol atoll atof strtol strtoll strtoul strtoull strtod strtof strtold strlen strdup strndup strcpy strncpy strcat \
    strncat strcmp strncmp strcasecmp strncasecmp strchr strrchr strstr strspn strcspn memcpy memmove memset memcmp memchr \
    tolower toupper isalpha isalnum isdigit isxdigit isspace isupper islower isprint ispunct iscntrl isascii abs";

const FAILURE_HELP: &str = "write `invalid(..)` for the wrong texts, or a callback that fails";
const INPUT_HELP: &str = "make a lexer of its own for each input, and keep them on a stack";
const STATE_HELP: &str = "this is flex's own state; say what it does by rules or a callback";
const UNSEEN_HELP: &str = "it is not in this file; if it returns or moves on, do so in a callback";

/// The translation relies on flex's own definitions of these.
const FIXED: &str = "yyterminate YY_BREAK YY_INPUT LexerInput YY_RULE_SETUP YY_DO_BEFORE_ACTION \
    YY_NULL BEGIN yyless yymore unput input";

/// Whether `list` has this word.
pub fn lists(list: &str, word: &[u8]) -> bool {
    list.split(' ').any(|it| it.as_bytes() == word)
}

/// Whether the name of a function suggests that it reports an error.
fn sounds_like_error(name: &[u8]) -> bool {
    let lower = decoded(name).to_lowercase();
    ["error", "fatal", "panic"].iter().any(|it| lower.contains(it)) && !lists(HARMLESS, name)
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
    starts_statement && matches!(text(index + 1), b";" | b"}") && text(index) != b"ECHO"
}

/// Gathers what is not plain in the statements of one action.
pub struct Search<'a, 't> {
    file: &'a Declarations<'t>,
    /// The names that have been looked at.
    pub visited: Vec<&'t [u8]>,
    pub warnings: Vec<Message>,
    pub guesses: Vec<Message>,
    /// Whether a statement so far may have ended the action.
    pub may_leave: bool,
    /// Whether one has changed `yytext` or `yyleng`.
    pub changes_text: bool,
    /// Whether one has reported an error on every run.
    pub has_failed: bool,
}

impl<'a, 't> Search<'a, 't> {
    pub fn new(file: &'a Declarations<'t>) -> Self {
        let (visited, warnings, guesses, may_leave, changes_text, has_failed) = Default::default();
        Self { file, visited, warnings, guesses, may_leave, changes_text, has_failed }
    }

    /// Looks at a statement of the action, and tells whether that never comes back.
    pub fn check(&mut self, statement: &[Token<'t>]) -> bool {
        let never_returns = self.find_failure(statement, 0);
        self.visit(statement, None, true);
        never_returns
    }

    /// The same, but it looks only for a failure that happens on every run.
    fn find_failure(&mut self, statement: &[Token<'t>], depth: usize) -> bool {
        let text = String::from_iter(statement.iter().map(|it| decoded(it.text)));
        let branches = |it: &Token| it.is_directive() || lists("if for while switch ?", it.text);
        let is_unsure = ["&&", "||", "exit(0)", "EXIT_SUCCESS"].iter().any(|it| text.contains(it));
        if depth > 2 || is_unsure || statement.iter().any(branches) {
            return false;
        }
        let calls = statement.windows(2).filter(|it| it[0].is("throw") || it[1].is("("));
        calls.map(|it| &it[0]).any(|Token { text: name, span }| {
            let is_certain = |it: &&[Token]| !it.iter().any(|it| lists("return goto", it.text));
            let body = if let [item] = self.file.items(name) { &item.body[..] } else { &[] };
            let mut certain = statements(body).take_while(is_certain);
            let never_returns = lists("throw exit _exit abort longjmp YY_FATAL_ERROR", name)
                || certain.any(|it| self.find_failure(it, depth + 1));
            self.has_failed |= never_returns || name == b"yyerror";
            if !self.has_failed && sounds_like_error(name) {
                self.has_failed = true;
                let problem = format!("`{}` is taken to report an error", decoded(name));
                let help = "if it does not, write `skip` for each `invalid` that comes of it";
                self.guesses.push(Message::new(span.clone(), problem, help));
            }
            never_returns
        })
    }

    /// `caller` is the name in the action through which `code` is reached. In a function, a jump does
    /// not leave the action.
    fn visit(&mut self, code: &[Token<'t>], caller: Option<&Token<'t>>, is_action: bool) {
        // Up to these places, a `continue` and a `break` belong to a loop or a `switch`.
        let (mut loop_end, mut break_end) = (0, 0);
        for (index, token) in code.iter().enumerate().filter(|it| it.1.is_name()) {
            let (name, place) = (token.text, caller.unwrap_or(token));
            if lists("for while do switch", name) {
                let end = index + statement_length(&code[index..]);
                break_end = break_end.max(end);
                loop_end = loop_end.max(if token.is("switch") { 0 } else { end });
            }
            self.changes_text |= lists("yytext yyleng", name) && c::is_written(code, index);
            // A macro such as `#define OTHER NAME` only renames something.
            let is_alias = caller.is_some() && code.len() == 1;
            let is_called = code.get(index + 1).is_some_and(|next| next.is("("));
            let is_used = is_called || (!is_alias && is_bare_macro(code, index));
            let is_jump = lists(JUMPS, name);
            let is_plain = match name {
                b"break" if index < break_end => true,
                b"continue" if index < loop_end => true,
                b"yyin" => !c::is_written(code, index),
                b"input" => !is_used,
                _ => lists(HARMLESS, name) || (is_jump && !is_action),
            };
            if is_plain || self.visited.contains(&name) {
                continue;
            }
            let items = self.file.items(name);
            let is_state = items.is_empty() && name.to_ascii_lowercase().starts_with(b"yy_");
            let help = HAZARDS.iter().find(|it| lists(it.0, name)).map(|it| it.1);
            let help = help.or((is_called && sounds_like_error(name)).then_some(FAILURE_HELP));
            // A member, or a name with a path, is no macro, and so cannot reach the scanner.
            let is_member = index > 0 && b".>:".contains(&code[index - 1].text[0]);
            let through = caller.map_or(String::new(), |it| format!(" in `{}`", decoded(it.text)));
            let say = |what: &str, help| {
                Message::new(place.span.clone(), format!("this `{}`{what}", decoded(name)), help)
            };
            match help.or(is_state.then_some(STATE_HELP)) {
                Some(FAILURE_HELP) if self.has_failed => {}
                // Functions check for many things that are no fault of the input, such as memory.
                Some(help @ FAILURE_HELP) if !is_action => {
                    self.guesses.push(say(&(through + " is taken never to run"), help));
                }
                Some(help) => self.warnings.push(say(&(through + " is not translated"), help)),
                None if !items.is_empty() => {}
                None if !is_used || is_member => continue,
                None => self.guesses.push(say(" is taken to leave the scanner alone", UNSEEN_HELP)),
            }
            self.may_leave |= is_jump || lists("yyterminate REJECT", name);
            self.visited.push(name);
            items.iter().for_each(|it| self.visit(&it.body, Some(place), is_action && it.is_macro));
        }
    }
}

/// Warns of what the file does to flex beside its actions. Those reach the names in `used`.
pub fn check_file(scanner: &Scanner, file: &Declarations, used: &[Vec<u8>]) -> Vec<Message> {
    let (mut around, mut outside) = (Search::new(file), Search::new(file));
    let entry = scanner.entry_code.iter().flat_map(|span| c::tokens(scanner.text, span.clone()));
    around.visit(&Vec::from_iter(entry), None, true);
    for Item { name, is_macro, body, .. } in file.items.values().flatten() {
        if lists(FIXED, name.text) {
            let problem = format!("this `{}` replaces flex's own", decoded(name.text));
            let help = "the translation follows flex's; check what this changes in the tokens";
            around.warnings.push(Message::new(name.span.clone(), problem, help));
        } else if lists("YY_USER_ACTION YY_USER_INIT ECHO yywrap", name.text) {
            around.visit(body, Some(name), *is_macro);
        } else if !is_macro && !used.iter().any(|it| it == name.text) {
            outside.visit(body, Some(name), false);
        }
    }
    // Any program gives the scanner its input and calls it.
    outside.warnings.retain(|it| !it.text.ends_with(INPUT_HELP) && !it.text.contains("`yylex`"));
    [around.warnings, around.guesses, outside.warnings].concat()
}
