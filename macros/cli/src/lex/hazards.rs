//! Tells whether C is plain: whether it runs to its end and leaves the scanner alone.
//!
//! Plain code jumps nowhere, reports no error, and of flex's own names uses only those that are known
//! to be harmless. The file's macros and functions are followed. What it does not define is taken to
//! be plain, and that guess is told once for the whole file. What it defines unsurely is not.

use super::c::{self, Token, lists};
use super::declarations::{Declarations, Item};
use super::scanner::Scanner;
use super::statements::{statement_length, statements};
use super::{Message, decoded};

const JUMPS: &str = "return goto break continue YY_BREAK";

/// The functions that never come back.
const FATAL: &str = "YY_FATAL_ERROR exit _exit _Exit quick_exit abort terminate longjmp siglongjmp \
    rethrow_exception unreachable __builtin_unreachable __builtin_trap err errx verr verrx";

/// The functions that write to their first argument.
const EDITING: &str = "strcpy strncpy memcpy memmove memset sprintf snprintf";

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
    catch strerror ferror fopen fclose yytext \
    printf fprintf sprintf snprintf sscanf puts fputs putc fputc putchar fwrite fflush perror malloc calloc realloc free \
    atoi atol atoll atof strtol strtoll strtoul strtoull strtod strtof strtold strlen strdup strndup strcpy strncpy strcat \
    strncat strcmp strncmp strcasecmp strncasecmp strchr strrchr strstr strspn strcspn memcpy memmove memset memcmp memchr \
    tolower toupper isalpha isalnum isdigit isxdigit isspace isupper islower isprint ispunct iscntrl isascii abs";

const FAILURE_HELP: &str = "write `invalid(..)` for the wrong texts, or a callback that fails";
const INPUT_HELP: &str = "make a lexer of its own for each input, and keep them on a stack";
const STATE_HELP: &str = "this is flex's own state; say what it does by rules or a callback";
const UNSEEN_HELP: &str = "it is not in this file; if it returns or moves on, do so in a callback";
const UNSURE_HELP: &str = "define it once, in the usual way, before the rules and outside `#if`";

/// The translation relies on flex's own definitions of these.
const FIXED: &str = "yyterminate YY_BREAK YY_INPUT LexerInput YY_RULE_SETUP YY_DO_BEFORE_ACTION \
    YY_NULL BEGIN yyless yymore unput input";

/// Whether the name of a function suggests that it reports an error.
fn sounds_like_error(name: &[u8]) -> bool {
    let lower = decoded(name).to_lowercase();
    ["error", "fatal", "panic"].iter().any(|it| lower.contains(it)) && !lists(HARMLESS, name)
}

/// Whether `code` starts with a `throw`, or with a call that never comes back.
fn is_fatal(code: &[Token]) -> bool {
    let text = c::spelling(&code[..code.len().min(4)]).replace("false", "0");
    ["assert(0)", "assert(0&", "assert(!\""].iter().any(|it| text.starts_with(it))
        || code[0].is("throw")
        || (lists(FATAL, code[0].text) && code.get(1).is_none_or(|it| it.is("(")))
}

/// Whether the name at `index` is another object's or namespace's, and is not handed the scanner.
fn is_foreign(code: &[Token], index: usize) -> bool {
    let before = c::spelling(&code[index.saturating_sub(3)..index]);
    let call = &code[index + 1..][..c::group_length(&code[index + 1..])];
    let has_scanner = before == "this->" || call.iter().any(|it| lists("this yyscanner", it.text));
    [".", "->", "::"].iter().any(|it| before.ends_with(it)) && !has_scanner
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
    /// The names that have been looked at, and whether that was outside all functions.
    pub visited: Vec<(&'t [u8], bool)>,
    pub warnings: Vec<Message>,
    pub guesses: Vec<Message>,
    /// Whether a statement so far may have ended the action.
    pub may_leave: bool,
    /// Whether one has changed `yytext` or `yyleng`.
    pub changes_text: bool,
    /// Whether one has reported an error on every run.
    pub has_failed: bool,
    /// Whether the latest never comes back.
    has_ended: bool,
}

impl<'a, 't> Search<'a, 't> {
    pub fn new(file: &'a Declarations<'t>) -> Self {
        let (visited, warnings, guesses, may_leave, changes_text, has_failed, has_ended) =
            Default::default();
        Self { file, visited, warnings, guesses, may_leave, changes_text, has_failed, has_ended }
    }

    /// Looks at a statement of the action, and tells whether that never comes back.
    pub fn check(&mut self, statement: &[Token<'t>]) -> bool {
        self.has_ended = self.find_failure(statement, 0);
        self.visit(statement, None, true);
        self.has_ended
    }

    /// The same, but it looks only for a failure that happens on every run.
    fn find_failure(&mut self, statement: &[Token<'t>], depth: usize) -> bool {
        let (text, file) = (c::spelling(statement), self.file);
        if depth > 2 || text.contains("xit(0)") || text.contains("EXIT_SUCCESS") {
            return false;
        }
        // What stands after one of these runs only at times.
        let branches = |it: &[Token]| {
            it[0].is_directive()
                || file.unsure.contains(it[0].text)
                || lists("if for while switch ? {", it[0].text)
                || lists("&& ||", c::spelling(it).as_bytes())
        };
        let pairs = statement.windows(2).take_while(|it| !branches(it)).enumerate();
        pairs.filter(|(_, it)| it[0].is("throw") || it[1].is("(")).any(|(index, pair)| {
            let Token { text: name, span } = &pair[0];
            let is_certain = |it: &&[Token]| !it.iter().any(|it| lists("return goto", it.text));
            let is_library = !is_foreign(statement, index)
                || lists("std:: ::", c::spelling(&statement[..index]).as_bytes());
            let never_returns = match file.items(name) {
                [] => is_library && is_fatal(&statement[index..]),
                items => items.iter().all(|item| {
                    let mut certain = statements(&item.body).take_while(is_certain);
                    certain.any(|it| self.find_failure(it, depth + 1))
                }),
            };
            self.has_failed |= never_returns || name == b"yyerror";
            // One that the file defines and that calls nothing can report nothing.
            let is_silent = |it: &Item| !it.body.iter().any(|it| it.is("(") || it.is("<"));
            let is_silent = !file.items(name).is_empty() && file.items(name).iter().all(is_silent);
            if !self.has_failed && sounds_like_error(name) && !is_silent {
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
        let matters = |it: &Token| it.is_name() || it.directs("include");
        for (index, token) in code.iter().enumerate().filter(|it| matters(it.1)) {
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
            let (is_jump, items) = (lists(JUMPS, name), self.file.items(name));
            let may_edit = is_called && (!items.is_empty() || lists(EDITING, name));
            self.changes_text |= may_edit && code.get(index + 2).is_some_and(|it| it.is("yytext"));
            // A function of C++ may take the length by reference.
            let gets_length =
                || c::arguments(&code[index + 1..]).iter().any(|it| c::spelling(it) == "yyleng");
            self.changes_text |= is_called && !items.is_empty() && gets_length();
            let is_plain = match name {
                b"break" if index < break_end => true,
                b"continue" if index < loop_end => true,
                b"yyin" => !c::is_written(code, index),
                b"input" => !is_used,
                _ => (lists(HARMLESS, name) && items.is_empty()) || (is_jump && !is_action),
            };
            let is_fatal = items.is_empty() && is_fatal(&code[index..]);
            if is_plain || (self.visited.contains(&(name, is_action)) && !is_fatal) {
                continue;
            }
            let is_state = items.is_empty() && name.to_ascii_lowercase().starts_with(b"yy_");
            let help = HAZARDS.iter().find(|it| lists(it.0, name)).map(|it| it.1);
            let fails = is_fatal || (is_called && sounds_like_error(name));
            let help = help.or(fails.then_some(FAILURE_HELP));
            let help = help.or(token.is_directive().then_some(UNSEEN_HELP));
            // A macro for each branch, as for `DEBUG(..);`, is as plain as all of them are.
            let is_straight =
                |it: &Item| it.is_macro && !it.body.iter().any(|it| lists("if for", it.text));
            let is_whole = items.len() > 1 && items.iter().all(is_straight);
            let is_pasted = index > 0 && code[index - 1].is("#");
            let is_unsure = is_pasted || (self.file.unsure.contains(name) && !is_whole);
            let through = caller.map_or(String::new(), |it| format!(" in `{}`", decoded(it.text)));
            let say = |what: &str, help| {
                Message::new(place.span.clone(), format!("this `{}`{what}", decoded(name)), help)
            };
            match help.or(is_state.then_some(STATE_HELP)) {
                None | Some(FAILURE_HELP) if is_used && is_unsure => {
                    self.warnings.push(say(&(through + " has no sure definition"), UNSURE_HELP));
                }
                Some(FAILURE_HELP) if self.has_ended || (self.has_failed && !is_fatal) => {}
                // Functions check for many things that are no fault of the input, such as memory.
                Some(help @ FAILURE_HELP) if !is_action => {
                    self.guesses.push(say(&(through + " is taken never to run"), help));
                }
                Some(help) => self.warnings.push(say(&(through + " is not translated"), help)),
                None if !items.is_empty() => {}
                None if !is_used || is_foreign(code, index) => continue,
                None => self.guesses.push(say(" is taken to leave the scanner alone", UNSEEN_HELP)),
            }
            self.may_leave |= is_jump || lists("yyterminate REJECT", name);
            self.visited.push((name, is_action));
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
    outside.visit(&file.unread, None, false);
    // Any program gives the scanner its input and calls it. Unsure code has been searched all the same.
    let usual = [INPUT_HELP, "`yylex`", UNSURE_HELP];
    outside.warnings.retain(|it| !usual.iter().any(|part| it.text.contains(part)));
    [around.warnings, around.guesses, outside.warnings].concat()
}
