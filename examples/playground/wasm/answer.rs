//! Answers a request.

use maxmunch_codegen::__private::{inspect, is_rust};
use maxmunch_codegen::Mistake;
use serde_json::{Value, json};

use crate::items;
use crate::offsets::Offsets;

/// A longer table of followpos would make the page slow.
const MOST_POSITIONS: usize = 1_000;

/// It has no line break, so lines keep their numbers.
const FUNCTION: &str = "fn main() { ";

/// The protocol's `Answer`, for the enum with the index `lexer`.
pub fn answer(grammar: &str, lexer: usize, input: &str) -> Value {
    // A snippet of the manual has statements after its enum.
    let wrapped = format!("{FUNCTION}{grammar}\n}}");
    let (grammar, source) = match !is_rust(grammar) && is_rust(&wrapped) {
        true => (&wrapped[..], Offsets::new(grammar).between(FUNCTION.len(), "\n}".len())),
        false => (grammar, Offsets::of_source(grammar)),
    };
    let remarks = |all: &[Mistake]| Vec::from_iter(all.iter().map(|it| remark(it, &source)));
    let mut found = match inspect(grammar.into(), lexer, input.as_bytes(), MOST_POSITIONS + 1) {
        Ok(found) => found,
        Err(error) => return json!({ "status": "mistakes", "remarks": remarks(error.mistakes()) }),
    };
    let has_more_positions = found.positions.len() > MOST_POSITIONS;
    found.positions.truncate(MOST_POSITIONS);
    let mut answer = json!({
        "status": "lexed",
        "remarks": remarks(&found.warnings),
        "lexers": found.lexers,
        "report": found.report,
        "dot": found.dot,
        "stateCount": found.state_count,
        "positions": found.positions,
        "hasMorePositions": has_more_positions,
    });
    // The macro would copy this large value.
    answer["items"] = items::table(&found.items, &source, &Offsets::new(input));
    answer
}

fn remark(mistake: &Mistake, source: &Offsets) -> Value {
    // The usual advice is about a crate's folder, and there is none here.
    let message = match mistake.message() {
        it if it.starts_with("cannot include ") => {
            "the playground has no files to include\nhelp: write that file's options here instead"
        }
        it => it,
    };
    json!({ "message": message, "range": mistake.span().map(|it| source.range(&it)) })
}
