//! The optional peer re2c: a C program that times itself whenever it is asked.

use std::fs;
use std::io::{BufRead, BufReader, Write};
use std::path::Path;
use std::process::{Command, Stdio};

use crate::measure::Contender;
use maxmunch_benches::inputs::Input;

/// `None` if there is no such grammar for it, or no `re2c` and `cc`.
pub fn contender(input: &Input) -> Option<Contender<'static>> {
    let patterns = match input.grammar.name {
        "c" => include_str!("../re2c/c.re"),
        "json" => include_str!("../re2c/json.re"),
        _ => return None,
    };
    let literals =
        input.grammar.sources[0].split("#[token(").skip(1).filter_map(|rest| rest.split_once(")]"));
    let literals: String = literals
        .zip(0..)
        .map(|((text, _), kind)| format!("{text} {{ TOKEN({kind}) }}\n"))
        .collect();
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR"));
    let source = include_str!("../re2c/harness.c").replace("@RULES@", &(literals + patterns));
    fs::write(folder.join("peer.re"), source).ok()?;
    fs::write(folder.join("peer.txt"), &input.text).ok()?;
    for step in ["re2c -b peer.re -o peer.c", "cc -O3 peer.c -o peer"] {
        let mut words = step.split(' ');
        let status = Command::new(words.next()?).args(words).current_dir(folder).status().ok()?;
        assert!(status.success(), "`{step}` failed");
    }
    let mut peer = Command::new(folder.join("peer"));
    let mut peer = Peer(
        peer.arg(folder.join("peer.txt"))
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .spawn()
            .ok()?,
    );

    // After an error re2c goes on one byte later, so there its tokens may differ.
    let tokens = (input.grammar.lists[0])(&input.text);
    if tokens.iter().all(|token| token.0.is_some()) {
        let ends: u64 = tokens.iter().map(|token| token.1.end as u64).sum();
        assert_eq!(peer.round()?.1, ends, "{}: re2c's tokens differ", input.title());
    }
    Some(Box::new(move || peer.round().expect("the re2c program answers").0))
}

struct Peer(std::process::Child);

impl Peer {
    /// The seconds of one pass, and the sum of its tokens' ends.
    fn round(&mut self) -> Option<(f64, u64)> {
        self.0.stdin.as_mut()?.write_all(b"\n").ok()?;
        let line = BufReader::new(self.0.stdout.as_mut()?).lines().next()?.ok()?;
        let mut fields = line.split(' ');
        Some((fields.next()?.parse().ok()?, fields.next()?.parse().ok()?))
    }
}

impl Drop for Peer {
    fn drop(&mut self) {
        // Waiting closes its input, which ends it.
        let _ = self.0.wait();
    }
}
