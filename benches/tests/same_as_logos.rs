//! Moving from logos is a rename: the benchmark grammars, renamed, give the same items.

use maxmunch_benches::{inputs, lexers};

#[test]
fn tokens_errors_and_spans_equal_those_of_logos() {
    let inputs = inputs::all();
    let needs_system_files = ["c", "python", "owned", "slices", "markup"];
    for grammar in lexers::all().filter(|grammar| !needs_system_files.contains(&grammar.name)) {
        assert!(inputs.iter().any(|input| input.grammar.name == grammar.name), "{}", grammar.name);
    }
    // Unoptimized, logos takes a stack frame for each byte of some tokens.
    let compare = move || {
        for input in inputs {
            let [direct, table, logos] = input.grammar.lists.map(|list| list(&input.text));
            for ours in [direct, table] {
                let difference = ours.iter().zip(&logos).find(|(ours, theirs)| ours != theirs);
                assert_eq!((difference, ours.len()), (None, logos.len()), "{}", input.title());
            }
        }
    };
    std::thread::Builder::new().stack_size(1 << 30).spawn(compare).unwrap().join().unwrap();
}
