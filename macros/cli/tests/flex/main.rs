//! Compiles scanners with flex and their translations with the derive, and compares their cuts.
//!
//! `MAXMUNCH_SEED` picks other random scanners.

mod random;
#[path = "../support/mod.rs"]
mod support;

use std::fs::{self, File};
use std::process::Command;

use support::Folder;

const RANDOM_COUNT: usize = 60;

/// What the inputs for the random scanners, and for our own, are made of.
const RANDOM_PIECES: &[u8] = b"a|a|a|b|b|c|A|B|0|\n| |-|]|*|\0|\xE9|\xC3\xA9";
const OWN_PIECES: &[u8] = b"a|b|c|q|z|x|y|F|g|!|1 2|1|..|#|&|]|^|AB\x07\0Q|<|>|\n| |(|{|}|if|ia|else|while|/*|*/|\"|\\|\xE2\x82\xAC";

fn run(command: &mut Command) -> String {
    let output = command.output().unwrap_or_else(|error| panic!("{command:?}: {error}"));
    assert!(output.status.success(), "{command:?}\n{}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap()
}

/// The scanners of our own, and random ones that need no hand.
fn scanners(folder: &Folder) -> Vec<(String, String)> {
    let own = ["language", "corners"]
        .map(|name| (name.into(), fs::read_to_string(format!("tests/scanners/{name}.l")).unwrap()));
    let first = std::env::var("MAXMUNCH_SEED").map_or(0, |seed| seed.parse().unwrap());
    let random = (first..first + 20 * RANDOM_COUNT as u64)
        .map(|seed| (format!("random{seed}"), random::scanner(seed)));
    let needs_no_hand = |(name, text): &(String, String)| {
        let outcome = folder.run("from-lex -", text);
        let is_whole = outcome.stderr.ends_with(" 0 need a hand.\n");
        folder.write(&format!("{name}.rs"), outcome.success());
        is_whole
    };
    assert!(own.iter().all(needs_no_hand));
    own.into_iter().chain(random.filter(needs_no_hand).take(RANDOM_COUNT)).collect()
}

fn build_with_flex(folder: &Folder, name: &str, text: &str) {
    let returned = text.split("return ").skip(1).filter_map(|rest| rest.split(';').next());
    let mut tokens: Vec<&str> = returned.map(|name| name.trim_matches(['(', ')'])).collect();
    tokens.sort_unstable();
    tokens.dedup();
    folder.write("scanner.l", text);
    run(Command::new("flex").args(["-8", "scanner.l"]).current_dir(&folder.0));
    let (harness, list, names) =
        (include_str!("harness.c"), tokens.join(", "), tokens.join("\", \""));
    let main =
        format!("int main(void) {{ const char *names[] = {{ 0, \"{names}\" }}; RUN(names) }}");
    folder.write(
        "main.c",
        format!("{harness}enum {{ NONE, {list} }};\n#include \"lex.yy.c\"\n{main}\n"),
    );
    run(Command::new("cc").args(["-w", "main.c", "-o", name]).current_dir(&folder.0));
}

/// Builds one program with all translations, in which no warning is allowed.
fn build_translations(folder: &Folder, scanners: &[(String, String)]) -> std::path::PathBuf {
    let (mut modules, mut arms) = (String::new(), String::new());
    for (name, text) in scanners {
        modules += &format!("pub mod {name};\n");
        arms +=
            &format!("\"{name}\" => cuts::<{name}::Token>(input, {}),\n", text.contains("yymore"));
    }
    let lex = format!(
        "fn lex(name: &str, input: &[u8]) -> String {{ match name {{ {arms} _ => unreachable!() }} }}"
    );
    folder.write(
        "main.rs",
        format!("#![deny(warnings)]\n{modules}{}{lex}", include_str!("harness.rs")),
    );
    let root = concat!(env!("CARGO_MANIFEST_DIR"), "/../..");
    let package = "package = { name = 'translations', edition = '2024' }\nbin = [{ name = 'translations', path = 'main.rs' }]";
    folder.write(
        "Cargo.toml",
        format!("workspace = {{}}\n{package}\ndependencies.maxmunch.path = '{root}/runtime'\n"),
    );
    fs::copy(format!("{root}/Cargo.lock"), folder.0.join("Cargo.lock")).unwrap();
    let target = folder.0.with_extension("target");
    let messages = run(Command::new(env!("CARGO"))
        .args(["build", "--offline", "--message-format=json", "--target-dir"])
        .arg(&target)
        .current_dir(&folder.0));
    // `deny(warnings)` leaves those of the derive alone.
    assert_eq!(messages.lines().find(|line| line.contains(r#""level":"warning""#)), None);
    target.join("debug/translations")
}

/// Lines of hex digits.
fn inputs(pieces: &[u8], count: usize) -> String {
    let (pieces, mut rng) =
        (Vec::from_iter(pieces.split(|&byte| byte == b'|')), fastrand::Rng::with_seed(7));
    let line = |_| {
        let bytes = (0..rng.usize(..16)).flat_map(|_| pieces[rng.usize(..pieces.len())]);
        bytes.map(|byte| format!("{byte:02x}")).collect::<String>() + "\n"
    };
    (0..count).map(line).collect()
}

#[test]
fn translations_cut_as_flex_does() {
    let folder = Folder::new("flex");
    let scanners = scanners(&folder);
    assert_eq!(scanners.len(), 2 + RANDOM_COUNT);
    let (program, mut token_count) = (build_translations(&folder, &scanners), 0);
    for (name, text) in &scanners {
        build_with_flex(&folder, name, text);
        let inputs = if name.starts_with("random") {
            inputs(RANDOM_PIECES, 500)
        } else {
            inputs(OWN_PIECES, 20_000)
        };
        folder.write("inputs", &inputs);
        let [theirs, ours] = [&folder.0.join(name), &program].map(|program| {
            let cuts = run(Command::new(program)
                .arg(name)
                .stdin(File::open(folder.0.join("inputs")).unwrap()));
            cuts.to_uppercase().replace('_', "").replace("SELFWORD", "SELF")
        });
        assert_eq!([theirs.lines().count(), ours.lines().count()], [inputs.lines().count(); 2]);
        for ((theirs, ours), input) in theirs.lines().zip(ours.lines()).zip(inputs.lines()) {
            assert_eq!(
                ours,
                theirs,
                "on {input}, for {name}:\n{text}\n{}",
                folder.read(&format!("{name}.rs"))
            );
        }
        token_count += ours.matches('+').count();
    }
    assert!(token_count > 200_000, "{token_count}");
}
