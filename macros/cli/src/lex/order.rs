//! Makes the first rule win each tie, as it does in lex, and adds the default rule.
//!
//! An enum cannot keep the scanner's order, since skips come first and a variant's rules together.
//! So the automaton is built in that order to see who wins, and a rule gets a `priority` only where
//! the defaults would let another win.

use maxmunch_automata::__private::{
    self as automata, Automaton, Case, DEFAULT_MAX_STATES, Encoding, Options, ParseFailure, RuleId,
    Source, Subpatterns, Useless,
};

use super::Message;
use super::scanner::Scanner;
use super::token_enum::{Form, Rule, TokenEnum};

const ANY_BYTE: &str = "(?s).";

pub fn keep_order(scanner: &Scanner, grammar: &mut TokenEnum) -> Result<(), Message> {
    let default_rule =
        |modes| Rule { form: Form::Regex(ANY_BYTE.into()), modes, ..Rule::default() };
    let own_count = grammar.rules.len();
    grammar.rules.extend((0..grammar.modes.len()).map(|mode| default_rule(vec![mode])));
    let (automaton, indices) = build(scanner, grammar)?;
    for useless in automaton.useless_rules() {
        let (Useless::Unmatchable(id) | Useless::Hidden(automata::Overlap { loser: id, .. })) =
            useless;
        grammar.rules[indices[id.index()]].is_hidden = true;
    }
    warn_of_hidden_rules(scanner, grammar);

    // The default rule becomes one, for the modes in which it can win. Without it, flex stops where no
    // rule matches, and we give an error. But each mode needs a rule.
    let defaults = grammar.rules.split_off(own_count);
    let has_rule = |mode| {
        grammar
            .rules
            .iter()
            .any(|it| it.form != Form::End && !it.is_hidden && it.modes.contains(&mode))
    };
    let mut modes: Vec<usize> = (0..defaults.len())
        .filter(|&it| !(defaults[it].is_hidden || scanner.has_no_default && has_rule(it)))
        .collect();
    if modes.contains(&0) {
        modes.extend(&grammar.heirs);
        modes.sort_unstable();
        modes.dedup();
    }
    grammar.rules.extend((!modes.is_empty()).then(|| default_rule(modes)));
    let (automaton, indices) = build(scanner, grammar)?;
    set_priorities(&automaton, &indices, grammar);
    Ok(())
}

fn warn_of_hidden_rules(scanner: &Scanner, grammar: &mut TokenEnum) {
    for parts in grammar.rules.chunk_by(|a, b| a.origin == b.origin) {
        if let Some(origin) = parts[0].origin.filter(|_| parts.iter().all(|it| it.is_hidden)) {
            let source = &scanner.rules[origin];
            let problem = "this rule can never win, and is left as a comment";
            grammar.warnings.push(Message::new(
                source.pattern_span.clone(),
                problem,
                "without `REJECT`, flex never uses it either; move it up if it should win",
            ));
        }
    }
}

/// The automaton of the rules that have a pattern and are not hidden, with the index of each.
fn build(scanner: &Scanner, grammar: &TokenEnum) -> Result<(Automaton, Vec<usize>), Message> {
    let source = |regex: &str| Source::Bytes(regex.into());
    let refuse = |span, error: Option<maxmunch_automata::Error>| Message {
        span,
        text: error
            .map_or("this pattern uses a definition with a mistake".into(), |it| it.to_string()),
    };
    let own = |failure| if let ParseFailure::Own(error) = failure { Some(error) } else { None };
    let mut subpatterns =
        Subpatterns::new(grammar.subpatterns.iter().map(|it| it.name.clone()).collect());
    for subpattern in &grammar.subpatterns {
        let span = scanner.definitions[subpattern.definition].pattern.clone();
        subpatterns.define_next(&source(&subpattern.regex)).map_err(|it| refuse(span, own(it)))?;
    }
    let options = |is_folded: bool| {
        let case = if is_folded || scanner.flags.ignores_case {
            Case::IgnoredInAscii
        } else {
            Case::Matters
        };
        Options { case, ..Options::new(Encoding::Bytes) }
    };
    let parse = |regex: &str| subpatterns.parse(&source(regex), options(false)).map_err(own);
    let built = |rule: &Rule| {
        let mut built = automata::Rule::new(match &rule.form {
            Form::Token(text, is_folded) => {
                automata::literal(&Source::Bytes(text.clone()), options(*is_folded))?
            }
            Form::Regex(regex) => parse(regex)?,
            Form::End => return Err(None),
        });
        built.followed_by = rule.followed_by.as_deref().map(parse).transpose()?;
        built.except = rule.can_be_empty.then(|| parse("")).transpose()?;
        built.modes.clone_from(&rule.modes);
        Ok(built)
    };
    let competes =
        |&index: &usize| grammar.rules[index].form != Form::End && !grammar.rules[index].is_hidden;
    let indices: Vec<usize> = (0..grammar.rules.len()).filter(competes).collect();
    let span =
        |index: usize| scanner.rules[grammar.rules[index].origin.unwrap_or(0)].pattern_span.clone();
    let rules = indices
        .iter()
        .map(|&index| built(&grammar.rules[index]).map_err(|it| refuse(span(index), it)));
    let automaton = Automaton::new(automata::RuleSet {
        rules: rules.collect::<Result<_, _>>()?,
        encoding: Encoding::Bytes,
        mode_count: grammar.modes.len(),
        context_count: 1,
        max_states: DEFAULT_MAX_STATES,
    });
    let culprit = |error: &maxmunch_automata::Error| {
        error.rule().and_then(|it| indices.get(it)).map_or(0, |it| *it)
    };
    Ok((automaton.map_err(|error| refuse(span(culprit(&error)), Some(error)))?, indices))
}

fn set_priorities(automaton: &Automaton, indices: &[usize], grammar: &mut TokenEnum) {
    let rules: Vec<&Rule> = indices.iter().map(|&index| &grammar.rules[index]).collect();
    let default = |id: usize| match &rules[id].form {
        Form::Token(text, _) => 2 * text.len(),
        _ => automaton.grammar.rules[id].default_priority(),
    };
    // How much higher the winner's priority must be, which is 0 if it wins a tie anyway.
    let margin = |winner: usize, loser: usize| {
        let rank = |id: usize| (!matches!(rules[id].form, Form::Token(..)), rules[id].variant, id);
        // A mode's own rules beat inherited ones.
        let [theirs, ours] = [loser, winner].map(|id| grammar.listed_modes(rules[id]));
        let is_deeper =
            grammar.heirs.iter().any(|heir| theirs.contains(heir) && !ours.contains(heir));
        usize::from(is_deeper || rank(winner) > rank(loser))
    };
    let winners: Vec<Vec<RuleId>> =
        (0..rules.len()).map(|id| automaton.winners_over(RuleId::new(id))).collect();
    let mut priorities: Vec<usize> = (0..rules.len()).map(default).collect();
    // Lowering one rule that catches all is shorter than raising all others, so that is tried first.
    for (loser, winners) in winners.iter().enumerate() {
        for winner in winners.iter().map(|it| it.index()) {
            priorities[loser] =
                priorities[loser].min(priorities[winner].saturating_sub(margin(winner, loser)));
        }
    }
    for (loser, winners) in winners.iter().enumerate().rev() {
        for winner in winners.iter().map(|it| it.index()) {
            priorities[winner] = priorities[winner].max(priorities[loser] + margin(winner, loser));
        }
    }
    let written: Vec<_> = priorities
        .iter()
        .enumerate()
        .map(|(id, &it)| Some(it).filter(|&it| it != default(id)))
        .collect();
    indices
        .iter()
        .zip(written)
        .for_each(|(&index, priority)| grammar.rules[index].priority = priority);
}
