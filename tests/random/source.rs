//! Random grammars as Rust source, for the property tests of generated code.

use crate::{
    Action, BROKEN, Change, Closing, Conditions, DEDENT, END, FALLBACK, FIRST_INSERT, Grammar,
    INDENT, MAX_DEPTH, Mark, OTHERWISE, PENDING, Reading, Rule, TRIVIA, first_seed,
};

const MODES: [&str; 3] = ["Initial", "First", "Second"];

/// An enum for each grammar and back end, and `LEXERS` and `DRIVERS`, which list them with their seeds.
pub fn lexers() -> String {
    println!("cargo::rerun-if-env-changed=MAXMUNCH_SEED");
    println!("cargo::rerun-if-env-changed=MAXMUNCH_GRAMMARS");
    let count = std::env::var("MAXMUNCH_GRAMMARS").map_or(40, |it| it.parse().expect("a number"));
    let (mut enums, mut list, mut drivers) = (String::new(), String::new(), String::new());
    for (seed, grammar) in
        (first_seed()..).filter_map(|seed| Some((seed, Grammar::compilable(seed)?))).take(count)
    {
        for (name, codegen) in [("Direct", "direct"), ("Table", "table")] {
            // Only an enum that borrows nothing is edited in place.
            let borrows = (seed % 9 < 2) == (codegen == "direct");
            let source = lexer(&format!("{name}{seed}"), codegen, &grammar, borrows);
            enums += &source;
            let resumes = if grammar.can_resume() { ", resumes" } else { "" };
            list += &format!("compiled!({seed}, {name}{seed}, {source:?}{resumes}),\n");
        }
        drivers += &format!(
            "({seed}, [crate::work::drivers!(Direct{seed}, Table{seed}), crate::work::drivers!(Table{seed}, Direct{seed})]),\n"
        );
    }
    format!(
        "{enums}\nconst LEXERS: &[Compiled] = &[\n{list}];\n\
         #[cfg(maxmunch_count)]\npub const DRIVERS: &[(u64, [crate::work::Drivers; 2])] = &[\n{drivers}];\n"
    )
}

/// An enum for each of a few plain grammars, and `PLAIN`, which lists them with their seeds.
pub fn plain_lexers() -> String {
    let grammars = (first_seed()..).filter_map(|seed| Some((seed, Grammar::plain(seed)?))).take(15);
    let source = |(seed, grammar)| {
        (
            lexer(&format!("Plain{seed}"), "table", &grammar, false),
            format!("derived!({seed}, Plain{seed}),"),
        )
    };
    let (enums, list): (String, String) = grammars.map(source).unzip();
    format!("{enums}\nconst PLAIN: &[(u64, Run)] = &[{list}];\n")
}

fn lexer(name: &str, codegen: &str, grammar: &Grammar, borrows: bool) -> String {
    let mut options = format!("codegen = {codegen}, utf8 = {}", !grammar.features.bytes);
    options += ", allow(tie, pattern_in_token, greedy, hidden_opener)";
    if grammar.mode_count > 1 {
        let [first, second] = [1, 2].map(|mode| {
            grammar.parents[mode].map_or(String::new(), |it| format!(": {}", MODES[it]))
        });
        options += &format!(", modes(First{first}, Second{second}), max_depth = {MAX_DEPTH}");
    }
    if grammar.has_context {
        options += ", extras = u8";
    } else if grammar.has_readers() {
        options += ", extras = Vec<usize>";
    }
    if grammar.has_diagnostics {
        options += ", diagnostics";
    }
    if grammar.by_order {
        options += ", priority = order";
    }
    if let [Some(opener), Some(closer)] = [Mark::Opener, Mark::Closer].map(|it| grammar.marked(it))
    {
        options += &format!(", brackets((R{opener}, R{closer}))");
    }
    if let [Some(opener), Some(closer)] =
        [Mark::LinesOpener, Mark::LinesCloser].map(|it| grammar.marked(it))
    {
        options += &format!(", brackets((R{opener}, R{closer}, lines))");
    }
    for tag in [0, 1, 2, BROKEN].into_iter().filter(|_| grammar.has_sets) {
        let members = members(grammar, tag);
        if !members.is_empty() {
            options += &format!(", sets(tag{tag} = [{members}])");
        }
    }
    let (lifetime, slice) = match (borrows, grammar.features.bytes) {
        (true, true) => ("<'s>", "(&'s [u8])"),
        (true, false) => ("<'s>", "(&'s str)"),
        (false, _) => ("", "(Vec<u8>)"),
    };
    let mut variants = String::new();
    for (index, rule) in grammar.rules.iter().enumerate() {
        let broken = grammar.rules[index + 1..].iter().take_while(|it| it.action == Action::Broken);
        let broken: String =
            broken.map(|it| format!("#[lexer(invalid({}))] ", arguments(grammar, it))).collect();
        let (arguments, kind) =
            (arguments(grammar, rule), rule.literal().map_or("regex", |_| "token"));
        if rule.tag == TRIVIA && !rule.action.has_no_variant() {
            variants += "    #[lexer(trivia)]";
        }
        if rule.mark == Some(Mark::Statement) {
            variants += "    #[lexer(statement)]";
        }
        if rule.mark == Some(Mark::Newline) {
            let otherwise =
                grammar.layout_tag(OTHERWISE).map(|_| format!("(otherwise = R{OTHERWISE})"));
            variants += &format!("    #[lexer(newline{})]", otherwise.unwrap_or_default());
        }
        match rule.action {
            Action::Skip => options += &format!(", skip({arguments})"),
            Action::More => options += &format!(", more({arguments})"),
            Action::Invalid => options += &format!(", invalid({arguments})"),
            Action::Broken => {}
            Action::Slice if !borrows => {
                variants += &format!(
                    "    #[{kind}({arguments}, callback = |lex| Vec::from(lex.slice()))] {broken}R{index}{slice},\n"
                );
            }
            Action::Slice => {
                variants += &format!("    #[{kind}({arguments})] {broken}R{index}{slice},\n")
            }
            _ => variants += &format!("    #[{kind}({arguments})] {broken}R{index},\n"),
        }
    }
    if !grammar.fallback_modes.is_empty() {
        let modes =
            mode_option(&grammar.fallback_modes).map_or(String::new(), |it| format!("({it})"));
        let slice = if borrows { slice } else { "" };
        variants += &format!("    #[lexer(fallback{modes})] R{FALLBACK}{slice},\n");
    }
    for (index, insert) in (FIRST_INSERT..).zip(&grammar.inserts) {
        let callback = insert.has_callback.then(|| format!("|lex| lex.extras &= !{PENDING}"));
        let options = [callback, mode_option(&insert.modes), insert.change.map(change_option)];
        let options: Vec<_> = options
            .into_iter()
            .chain(condition_options(grammar, insert.conditions))
            .flatten()
            .collect();
        let (kind, trivia) = (
            if insert.is_end { "end" } else { "insert" },
            if insert.tag == TRIVIA { ", trivia" } else { "" },
        );
        variants += &format!("    #[lexer({kind}({}){trivia})] R{index},\n", options.join(", "));
    }
    if let Some(layout) = &grammar.layout {
        for &(index, tag) in &layout.variants {
            let option = match (index, layout.tab) {
                (INDENT, Some(tab)) => &format!("#[lexer(indent(tab = {tab}))]"),
                (INDENT, None) => "#[lexer(indent)]",
                (DEDENT, _) => "#[lexer(dedent)]",
                _ if tag == TRIVIA => "#[lexer(trivia)]",
                _ => "",
            };
            variants += &format!("    {option} R{index},\n");
        }
    }
    if grammar.has_end {
        variants += &format!("    #[lexer(end)] R{END},\n");
    }
    format!(
        "#[derive(Lexer, Clone, Debug, PartialEq)]\n#[lexer({options})]\nenum {name}{lifetime} {{\n{variants}    Unused{slice},\n}}\n"
    )
}

fn mode_option(modes: &[usize]) -> Option<String> {
    let names: Vec<&str> = modes.iter().map(|&mode| MODES[mode]).collect();
    match modes {
        [0] => None,
        [0, 1, 2] => Some("mode(_)".into()),
        _ => Some(format!("mode({})", names.join(", "))),
    }
}

fn change_option(change: Change) -> String {
    match change {
        Change::Push(mode) => format!("push({})", MODES[mode]),
        Change::Switch(mode) => format!("switch({})", MODES[mode]),
        Change::SwitchAndPush(saved, mode) => {
            format!("switch({}), push({})", MODES[saved], MODES[mode])
        }
        Change::Pop => "pop()".into(),
    }
}

/// The variants that have `tag`, as a list.
fn members(grammar: &Grammar, tag: u8) -> String {
    let name =
        |index| if tag == BROKEN { format!("invalid(R{index})") } else { format!("R{index}") };
    Vec::from_iter(grammar.tagged_variants().filter(|it| it.1 == tag).map(|it| name(it.0)))
        .join(", ")
}

fn condition_options(grammar: &Grammar, conditions: Conditions) -> [Option<String>; 2] {
    let previous = conditions.previous.map(|(tags, is_wanted)| {
        let list = |tag| if grammar.has_sets { format!("tag{tag}") } else { members(grammar, tag) };
        let names = Vec::from_iter((0..=BROKEN).filter(|tag| tags >> tag & 1 == 1).map(list));
        format!("{}after({})", if is_wanted { "" } else { "not_" }, names.join(", "))
    });
    let guard = |(bit, is_wanted)| {
        format!("when = |bits| bits & {bit} {}= 0", if is_wanted { '!' } else { '=' })
    };
    [previous, conditions.guard.map(guard)]
}

fn arguments(grammar: &Grammar, rule: &Rule) -> String {
    let mut pattern = rule.literal().map_or(rule.expr.pattern(true), String::from);
    let closer = rule.closer.as_ref().map(|closer| {
        let group = if closer.repeats_opener { "{all}" } else { "" };
        if closer.repeats_opener {
            pattern = format!("(?<all>{pattern})");
        }
        let (option, flag) = match closer.closing {
            Closing::Plain => ("closed_by", ""),
            Closing::Nested => ("closed_by", ", nested"),
            Closing::Line => ("closed_by_line", ""),
            Closing::IndentedLine => ("closed_by_line", ", indented"),
        };
        format!("{option} = \"{}{group}\"{flag}", closer.text)
    });
    let is_passed =
        rule.action == Action::Skip || (rule.tag == TRIVIA && !rule.action.has_no_variant());
    let arguments = [
        Some(format!("{pattern:?}")),
        (rule.action == Action::Picky).then(|| "|lex| lex.slice().len() % 3 > 0".into()),
        (rule.action == Action::Flip)
            .then(|| "|lex| lex.extras ^= lex.slice().len() as u8 & 7".into()),
        match rule.action {
            Action::Reads(Reading::Bumps) => Some("|lex| { lex.extras.push(lex.slice().len()); lex.bump_past(FromBytes::from_bytes(b\" \")) }".into()),
            Action::Reads(Reading::Peeks) => Some("|lex| { lex.extras.push(lex.slice().len()); lex.bump(past_space(lex.remainder().as_ref())) }".into()),
            Action::Shy => Some("|lex| if lex.slice().len() % 2 == 0 { Filter::Skip } else { Filter::Emit(()) }".into()),
            _ => None,
        },
        (rule.mark == Some(Mark::OpensBlock)).then(|| "opens_block".into()),
        (rule.mark == Some(Mark::ClosesBlock)).then(|| "closes_block".into()),
        (grammar.layout.is_some() && is_passed && !rule.is_of_layout()).then(|| "joins_lines".into()),
        rule.priority.map(|priority| format!("priority = {priority}")),
        rule.ignore_case
            .then(|| if rule.only_ascii { "ignore(ascii_case)" } else { "ignore(case)" }.into()),
        rule.preceding.as_ref().map(|(class, is_wanted)| {
            format!(
                "{}preceded_by = {:?}",
                if *is_wanted { "" } else { "not_" },
                class.pattern(true)
            )
        }),
        rule.followed_by.as_ref().map(|tail| format!("followed_by = {:?}", tail.pattern(true))),
        rule.not_followed_by
            .as_ref()
            .map(|class| format!("not_followed_by = {:?}", class.pattern(true))),
        rule.except.as_ref().filter(|_| !rule.is_of_layout()).map(|except| format!("except = {:?}", except.pattern(true))),
        closer,
        mode_option(&rule.modes),
        rule.change.map(change_option),
    ];
    arguments
        .into_iter()
        .chain(condition_options(grammar, rule.conditions))
        .flatten()
        .collect::<Vec<_>>()
        .join(", ")
}
