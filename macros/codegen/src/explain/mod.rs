//! `#[lexer(explain)]`: the automaton's own report, and what this crate made of it.

mod speed;

use std::fmt::Write;

use maxmunch_automata::__private::{
    Automaton, BackEnd, ByteSet, Codegen, Explainer, IntoVec, KeywordLookup, PlanNode, PushAll,
    Read, Run, Search, Selector, describe_bytes, sort,
};

use crate::actions::Actions;
use crate::model::{Closer, Mark, Member, Model, Pair, RuleKind};
use crate::program::Program;

#[derive(Default)]
pub struct Explanation {
    pub report: String,
    pub dot: String,
    pub mermaid: String,
}

impl Explanation {
    pub fn new(automaton: &Automaton, model: &Model, actions: &Actions, program: &Program) -> Self {
        let rules = model.rules.iter().map_to_vec(|rule| model.name_of(rule));
        let explainer = Explainer::new(automaton, rules, model.mode_names());
        let (table, mut lines) = (&program.scanner.table, fast_paths(program, model, actions));
        let back_end = match &program.scanner.back_end {
            BackEnd::Direct(direct) => {
                format!("direct code of {} blocks", direct.graph.nodes.len())
            }
            _ if model.options.codegen == Some(Codegen::Table) => "table, as asked".into(),
            _ => "table, because direct code would compile too slowly".into(),
        };
        let callbacks = model.rules.iter().filter(|rule| rule.callback.is_some()).count();
        let facts = [
            format!("rules with a callback: {callbacks}"),
            format!("back end: {back_end}"),
            "to see why a text gives its tokens: maxmunch explain FILE.rs --on INPUT".into(),
        ];
        lines.insert(0, back_end);
        let (transitions, all) = table.sizes();
        let machine = &automaton.minimal;
        let plain =
            (machine.state_count() + 1) * table.class_count * usize::from(table.rows.next.width);
        lines.push(format!(
            "table of {all} bytes; its transitions take {transitions}, and {plain} uncompressed"
        ));
        let mut report =
            speed::verdict(automaton, model, actions, program) + &explainer.report(&facts);
        let roles = roles(model, program);
        if !roles.is_empty() {
            let _ = writeln!(report, "\nBeside the automaton\n  {}", roles.join("\n  "));
        }
        report += "\nFast paths\n";
        for line in lines {
            let _ = writeln!(report, "  {line}");
        }
        let (dot, mermaid) = explainer.graphs();
        Self { report, dot, mermaid }
    }
}

/// Fallbacks, inheritance, layout, sets, inserted tokens, conditions, closers, errors and groups.
fn roles(model: &Model, program: &Program) -> Vec<String> {
    let (name, mut lines) = (|variant: usize| model.variants[variant].ident, Vec::new());
    let note = if program.scanner.table.doomable_count > 0 {
        "; doomed states keep it linear"
    } else {
        ""
    };
    for (entry, mode) in model.mode_names().iter().enumerate() {
        lines.push_all(
            model
                .fallback_of(entry)
                .map(|it| format!("{} is the fallback of {mode}{note}", name(it))),
        );
    }
    lines.push_all(model.end().map(|end| format!("{} comes at the end", name(end))));
    lines.push_all(
        model
            .options
            .parents
            .iter()
            .map(|(child, parent)| format!("{child} inherits from {parent}")),
    );
    let trivia = model.variants.iter().filter(|it| it.is_trivia);
    lines.push_all(trivia.map(|it| format!("{} is trivia", it.ident)));
    lines.push_all(model.having(|it| Some((it.mark?.0, &it.otherwise, it.tab))).map(
        |(variant, facts)| {
            let does = match facts {
                (Mark::Newline, None, _) => "ends a logical line, and is otherwise skipped".into(),
                (Mark::Newline, Some(other), _) => {
                    format!("ends a logical line, and is otherwise {other}")
                }
                (Mark::Indent, _, None) => "opens a block".into(),
                (Mark::Indent, _, Some(tab)) => {
                    format!("opens a block, with tab stops every {tab} columns")
                }
                (Mark::Dedent, ..) => "closes a block".into(),
            };
            format!("{} {does}", name(variant))
        },
    ));
    lines.push_all(model.options.brackets.iter().map(|Pair { names: [opener, closer], lines }| {
        format!(
            "{opener} and {closer} are brackets{}",
            lines.map_or("", |_| ", in which lines end")
        )
    }));
    let names = |list: &[Member]| {
        let shown = |Member { name, is_broken }: &Member| {
            if *is_broken { format!("invalid {name}") } else { name.to_string() }
        };
        list.iter().map_to_vec(shown).join(", ")
    };
    lines.push_all(
        model
            .options
            .sets
            .iter()
            .map(|set| format!("{} is the set of {}", set.name, names(&set.list))),
    );
    for rule in model.all_rules() {
        let facts = [
            (rule.kind == RuleKind::Insert).then(|| "is inserted".into()),
            (rule.kind == RuleKind::End).then(|| "is inserted at the end".into()),
            (!rule.after.is_empty()).then(|| format!("only after {}", names(&rule.after))),
            (!rule.not_after.is_empty()).then(|| format!("not after {}", names(&rule.not_after))),
            rule.opens_block.map(|_| "may open a block inside brackets".into()),
            rule.closes_block.map(|_| "closes a block inside brackets".into()),
            rule.when.as_ref().map(|guard| format!("only when {}", guard.tokens)),
        ];
        let facts: Vec<String> = facts.into_iter().flatten().into_vec();
        lines.push_all(
            (!facts.is_empty()).then(|| format!("{} {}", model.name_of(rule), facts.join(" "))),
        );
    }
    for (rule, search) in model.rules.iter().zip(&program.groups) {
        let name = model.name_of(rule);
        for (relation, class) in [("only", &rule.preceded_by), ("not", &rule.not_preceded_by)] {
            let class = class.as_ref().map(|class| String::from_utf8_lossy(class.source.bytes()));
            lines.push_all(class.map(|class| format!("{name} {relation} after {class}")));
        }
        if let Some(closer) = &rule.closer {
            let (nests, line) = match closer {
                Closer::Text { is_nested, .. } => (if *is_nested { ", nests" } else { "" }, ""),
                Closer::Line { is_indented: false, .. } => ("", "the line "),
                Closer::Line { .. } => ("", "the perhaps indented line "),
            };
            let closer = closer.text().source.bytes().escape_ascii();
            lines.push(format!(
                "{name} is an opener{nests}, and runs past {line}\"{closer}\" by a vector search"
            ));
        }
        if rule.is_invalid() {
            let ties = if rule.broken_variant().is_some() { ", and loses every tie" } else { "" };
            lines.push(format!("{name} yields an error{ties}"));
        }
        if let Some(search) = search {
            let groups = model.searched_groups(rule);
            let how = match search {
                Search::Code(code) => {
                    format!("{} states, {} open at most", code.states.len(), code.width)
                }
                Search::Table(table) => {
                    format!("a table of {} states, {} open at most", table.state_count, table.width)
                }
            };
            lines.push(format!("{name} takes {} from groups: {how}", groups.join(", ")));
        }
    }
    lines.push_all(program.diagnosis.as_ref().map(|it| {
        let count = it.states.bytes.len() / usize::from(it.states.width) - 1;
        format!("errors are examined by a second automaton of {count} states")
    }));
    lines
}

fn fast_paths(program: &Program, model: &Model, actions: &Actions) -> Vec<String> {
    let describe = |set: &ByteSet| describe_bytes(&set.ranges());
    let mut lines = Vec::new();
    for prologue in &program.scanner.prologues {
        let mut unsure = ByteSet::default();
        for unit in prologue.tokens.iter() {
            unsure.insert(unit.byte);
        }
        let units = prologue.taken().without(&prologue.blanks);
        for (what, set) in [
            ("blanks passed before each token", prologue.blanks),
            ("one-character tokens by table", units),
            ("one-character tokens by the next character too", unsure.without(&units)),
        ] {
            lines.push_all((!set.is_empty()).then(|| format!("{what}: {}", describe(&set))));
        }
    }
    let run =
        |set: &ByteSet| set.vector_test().map(|_| format!("vector run over {}", describe(set)));
    let keywords = |lookup: &KeywordLookup| {
        let plural = if lookup.word_count == 1 { "" } else { "s" };
        let host = actions.name(lookup.host, model);
        format!("keyword lookup after {host}: {} word{plural}", lookup.word_count)
    };
    let nodes = match &program.scanner.back_end {
        BackEnd::Direct(direct) => {
            let words = "words passed whole, though other rules start like them";
            lines.push_all(direct.graph.passes_words.then(|| words.into()));
            &direct.graph.nodes[..]
        }
        BackEnd::Table(loops) => {
            lines.push_all(loops.run_sets.iter().filter_map(run));
            &[]
        }
    };
    for node in nodes {
        lines.push_all(match node {
            PlanNode::Read(Read { run: Some(Run::Bytes(set)), .. }) => run(set),
            PlanNode::Read(Read { run: Some(Run::ToPair(first, second)), .. }) => {
                Some(format!("vector search for \"{}\"", [*first, *second].escape_ascii()))
            }
            PlanNode::KeywordLookup(lookup) => Some(keywords(lookup)),
            PlanNode::Switch { on: Selector::Dispatched, cases, .. } => {
                Some(format!("a state variable for {} states that do not nest", cases.len() + 1))
            }
            _ => None,
        });
    }
    let literals = nodes.iter().filter(|node| matches!(node, PlanNode::Literal { .. })).count();
    lines.push_all((literals > 0).then(|| format!("literals compared at once: {literals}")));
    sort(&mut lines);
    lines.dedup();
    lines
}
