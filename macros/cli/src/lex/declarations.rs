//! What the C of a scanner's file declares.

use std::collections::{BTreeMap, HashMap, HashSet};

use super::Span;
use super::c::{Token, arguments, group_length, is_written, lists, separated, spelling, tokens};
use super::scanner::Scanner;
use super::statements::statement_length;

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
    /// The names whose definition has an unusual shape, or may not be in force in an action.
    pub unsure: HashSet<&'t [u8]>,
    /// The code outside the actions that may run, and belongs to no item.
    pub unread: Vec<Token<'t>>,
    /// The names that any code declares with a type, or may write to.
    pub variables: HashSet<&'t [u8]>,
    /// The members of enums, each with its value if that is plain to see.
    pub members: HashMap<&'t [u8], Option<i64>>,
}

impl<'t> Declarations<'t> {
    pub fn new(scanner: &Scanner<'t>) -> Self {
        let (mut file, mut directives) = (Self::default(), Vec::new());
        let read = |span: &Span| tokens(scanner.text, span.clone());
        let own = Vec::from_iter(scanner.code.iter().chain(&scanner.entry_code).map(read));
        own.iter().for_each(|code| file.add_declarations(code));
        for code in own.into_iter().chain(scanner.rules.iter().map(|it| read(&it.action))) {
            file.add_names(&code);
            directives.extend(code.into_iter().filter(Token::is_directive));
        }
        directives.sort_by_key(|it| it.span.start);
        let actions = scanner.rules.first().map_or(0, |it| it.action.start);
        let (mut branch_starts, mut branches) = (Vec::new(), Vec::new());
        for line in &directives {
            file.add_macro(&read(&(line.span.start + 1..line.span.end)));
            if line.directs("el") || line.directs("endif") {
                branches.extend(branch_starts.pop().map(|start| start..line.span.end));
            }
            if line.directs("el") || line.directs("if") {
                branch_starts.push(line.span.start);
            }
        }
        // A condition around the actions too holds whenever they run.
        branches.retain(|it| !it.contains(&actions));
        let unsure = file.items.values().flatten().filter(|item| {
            let place = item.name.span.start;
            (item.is_macro && place > actions) || branches.iter().any(|it| it.contains(&place))
        });
        file.unsure.extend(unsure.map(|it| it.name.text));
        file
    }

    pub fn items(&self, name: &[u8]) -> &[Item<'t>] {
        self.items.get(name).map_or(&[], Vec::as_slice)
    }

    /// `head` starts with the name, and the parameters follow if it has any.
    fn add_item(&mut self, head: &[Token<'t>], body: &[Token<'t>], is_macro: bool) {
        let [name, list @ ..] = head else { return };
        let last_name = |it: &[Token<'t>]| it.iter().rfind(|it| it.is_name()).map(|it| it.text);
        let names = arguments(list).into_iter().map(|it| last_name(it).unwrap_or(b"__VA_ARGS__"));
        let parameters = (!list.is_empty()).then(|| names.collect());
        let item = Item { name: name.clone(), is_macro, parameters, body: body.to_vec() };
        self.items.entry(name.text).or_default().push(item);
    }

    fn add_macro(&mut self, line: &[Token<'t>]) {
        let [keyword, name, rest @ ..] = line else { return };
        if keyword.is("define") {
            let is_list = |it: &Token| it.is("(") && it.span.start == name.span.end;
            let length = if rest.first().is_some_and(is_list) { group_length(rest) } else { 0 };
            self.add_names(&rest[length..]);
            self.add_item(&line[1..2 + length], &rest[length..], true);
        } else if keyword.is("undef") && self.items.contains_key(name.text) {
            self.unsure.insert(name.text);
        }
    }

    /// Reads functions and prototypes. Whatever else the code declares is unsure.
    fn add_declarations(&mut self, code: &[Token<'t>]) {
        let (mut start, mut body_end) = (0, 0);
        for (index, mark) in code.iter().enumerate().filter(|it| lists("; { }", it.1.text)) {
            let head = code[std::mem::replace(&mut start, index + 1)..index].iter();
            let head = Vec::from_iter(head.filter(|it| !it.is_directive()).cloned());
            let block = &code[index..index + group_length(&code[index..])];
            let has = |words| head.iter().any(|it| lists(words, it.text));
            // A namespace or a class holds no statements of its own.
            let may_run = head.is_empty() || has("( =");
            let is_read = self.add_function(&head, block) || mark.is("}") || has("typedef using");
            if !is_read && index >= body_end {
                let all = [&head, block].concat();
                let pairs = all.windows(2).take(head.len()).take_while(|it| !it[0].is("="));
                let declared = pairs.filter(|it| lists("( ) [ , = ;", it[1].text));
                self.unsure.extend(declared.map(|it| it[0].text));
                self.unread.extend(all.into_iter().filter(|_| may_run));
            }
            body_end = body_end.max(if may_run { index + block.len() } else { 0 });
        }
    }

    /// Tells whether this is `type name(parameters) qualifiers`, with a body or a `;` for `block`.
    fn add_function(&mut self, head: &[Token<'t>], block: &[Token<'t>]) -> bool {
        let front = &head[..head.iter().take_while(|it| !lists("( =", it.text)).count()];
        let (list, back) = head[front.len()..].split_at(group_length(&head[front.len()..]));
        let ([.., name], [_, first, ..]) = (front, list) else { return false };
        // A constructor or old C has no type, but then the name is not a macro's, in capitals.
        let needs_type = block.len() == 1 || !name.text.iter().any(u8::is_ascii_lowercase);
        let is_keyword = lists("if for while switch catch", name.text);
        if (needs_type && front.len() == 1) || is_keyword || first.is("*") {
            return false;
        }
        let [_, body @ .., _] = block else {
            // In `int f(a) int a;`, the body is still to come.
            let is_listed = |it: &Token| list.iter().any(|own| own.text == it.text);
            return !back.last().is_some_and(|it| it.is_name() && is_listed(it));
        };
        let is_plain = name.is_name() && !back.iter().any(|it| lists("( try", it.text));
        if is_plain {
            self.add_item(&head[front.len() - 1..], body, false);
        }
        is_plain
    }

    fn add_members(&mut self, list: &[Token<'t>]) {
        let mut value = Some(-1_i64);
        for member in arguments(list) {
            let given = member.get(2..).map(|it| spelling(it).parse().ok());
            value = given.unwrap_or(value.and_then(|it| it.checked_add(1)));
            self.members.extend(member.iter().find(|it| it.is_name()).map(|it| (it.text, value)));
        }
    }

    fn add_names(&mut self, code: &[Token<'t>]) {
        let ends_type = |it: &Token| it.is_name() && !lists("return else case", it.text);
        let mut enum_end = 0;
        for (index, token) in code.iter().enumerate().filter(|it| it.1.is_name()) {
            let rest = &code[index..];
            let before = code[..index].iter().rfind(|it| !lists("* & >", it.text));
            let start = rest.iter().take_while(|it| it.is_name() || it.is(":")).count();
            if token.is("enum") && rest.get(start).is_some_and(|it| it.is("{")) {
                enum_end = index + start + group_length(&rest[start..]);
                self.add_members(&rest[start..]);
            } else if let Some(list) = rest
                .iter()
                .position(|it| !lists("auto const &", it.text))
                .filter(|&it| token.is("auto") && rest[it].is("["))
            {
                self.variables
                    .extend(rest[list..][..group_length(&rest[list..])].iter().map(|it| it.text));
            } else if index >= enum_end && before.is_some_and(ends_type) {
                let declarators = separated(&rest[..statement_length(rest)]).into_iter();
                let names = declarators.filter_map(|it| it.iter().find(|it| it.is_name()));
                self.variables.extend(names.map(|it| it.text));
            } else if index >= enum_end && is_written(code, index) {
                self.variables.insert(token.text);
            }
        }
    }
}
