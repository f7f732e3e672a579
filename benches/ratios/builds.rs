//! What a user's own crate costs to build, how large its code is, and how fast its debug build runs.

use std::fs;
use std::path::PathBuf;
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use crate::measure::{heading, medians, seconds};
use maxmunch_benches::{inputs, lexers};

/// A build that takes longer is stopped, and its ratio is given as a bound.
const PATIENCE: Duration = Duration::from_secs(100);

/// Lexes the file that it is given, and prints the seconds that this took.
const MAIN: &str = r#"
fn main() {
    let text = std::fs::read_to_string(std::env::args().nth(1).unwrap()).unwrap();
    let start = std::time::Instant::now();
    LEX
    print!("{}", start.elapsed().as_secs_f64());
}
"#;
const LEX: &str = "let mut lexer = Token::lexer(&text);
    while let Some(token) = lexer.next() { std::hint::black_box((token.ok(), lexer.span())); }";

/// A crate that depends on one generator.
struct Project(PathBuf);

impl Project {
    fn new(generator: &str) -> Self {
        let root = concat!(env!("CARGO_MANIFEST_DIR"), "/..");
        let folder = PathBuf::from(env!("CARGO_TARGET_TMPDIR")).join(generator);
        let dependency = match generator {
            "logos" => "logos = '0.16'".to_owned(),
            "maxmunch-core" => format!("maxmunch-core = {{ path = '{root}/runtime/core' }}"),
            _ => format!("maxmunch = {{ path = '{root}/runtime' }}"),
        };
        let manifest = format!(
            "[workspace]\n[package]\nname = 'user'\nedition = '2024'\n[dependencies]\n{dependency}\n"
        );
        fs::create_dir_all(folder.join("src")).expect("the target folder can be written");
        fs::write(folder.join("Cargo.toml"), manifest).expect("the target folder can be written");
        fs::copy(format!("{root}/Cargo.lock"), folder.join("Cargo.lock"))
            .expect("there is a lock file");
        Self(folder)
    }

    /// The seconds to build `grammar`, or a program without a lexer. `None` if it takes too long.
    fn build(&self, grammar: Option<&str>, profile: &str) -> Option<f64> {
        let main = MAIN.replace("LEX", grammar.map_or("std::hint::black_box(text);", |_| LEX));
        let source = format!("#![allow(warnings)]\n{}{main}", grammar.unwrap_or(""));
        fs::write(self.0.join("src/main.rs"), source).expect("the target folder can be written");
        let mut cargo = Command::new(env!("CARGO"));
        cargo
            .args(["build", "-q", "--target-dir=target", "--profile", profile])
            .current_dir(&self.0);
        #[cfg(unix)]
        std::os::unix::process::CommandExt::process_group(&mut cargo, 0);
        let start = Instant::now();
        let mut child =
            cargo.env("CARGO_INCREMENTAL", "0").stdin(Stdio::null()).spawn().expect("cargo runs");
        while start.elapsed() < PATIENCE {
            if let Some(status) = child.try_wait().expect("cargo can be waited for") {
                assert!(status.success(), "the build in {} failed", self.0.display());
                return Some(start.elapsed().as_secs_f64());
            }
            std::thread::sleep(Duration::from_millis(2));
        }
        // The compiler is in cargo's process group, and would outlive cargo alone.
        let _ = Command::new("sh").args(["-c", &format!("kill -KILL -{}", child.id())]).status();
        let _ = child.kill().and_then(|()| child.wait());
        None
    }

    /// The least of several builds, if they are short.
    fn best_build(&self, grammar: Option<&str>, profile: &str) -> Option<f64> {
        let first = self.build(grammar, profile)?;
        let repeats = if first < 5.0 { 4 } else { 0 };
        Some((0..repeats).filter_map(|_| self.build(grammar, profile)).fold(first, f64::min))
    }

    /// Less the time of the program without a lexer.
    fn cost(&self, grammar: &str, profile: &str) -> Option<f64> {
        self.build(None, profile)?;
        let empty = self.best_build(None, profile)?;
        Some(self.best_build(Some(grammar), profile)? - empty)
    }

    /// The bytes that the lexer adds to a release program without symbols.
    fn size(&self, grammar: &str) -> Option<u64> {
        let size = |grammar| {
            self.build(grammar, "release")?;
            let [program, stripped] =
                ["target/release/user", "stripped"].map(|name| self.0.join(name));
            Command::new("strip").arg(program).arg("-o").arg(&stripped).status().ok()?;
            Some(fs::metadata(stripped).ok()?.len())
        };
        size(Some(grammar))?.checked_sub(size(None)?)
    }

    /// The seconds that the latest debug build takes for `text`. `None` if it crashes.
    fn run_debug(&self, text: &str) -> Option<f64> {
        fs::write(self.0.join("input"), text).ok()?;
        let output = Command::new(self.0.join("target/debug/user"))
            .arg(self.0.join("input"))
            .output()
            .ok()?;
        String::from_utf8(output.stdout).ok()?.parse().ok()
    }
}

/// For modes, logos needs two enums and a loop around them.
fn has_twin(grammar: &lexers::Grammar) -> bool {
    grammar.name != "markup"
}

fn comparison(ours: Option<f64>, theirs: Option<f64>) -> String {
    match (ours, theirs) {
        (Some(ours), Some(theirs)) => format!("{ours:.2} | {theirs:.2} | {:.1}", theirs / ours),
        (Some(ours), None) => {
            let bound = PATIENCE.as_secs_f64();
            format!("{ours:.2} | over {bound} | over {:.0}", bound / ours)
        }
        (None, _) => "too long | |".into(),
    }
}

const BUILD_COLUMNS: [&str; 7] =
    ["grammar", "debug, s", "logos", "times as fast", "release, s", "logos", "times as fast"];

fn print_build_times(name: &str, projects: &[Project; 2], sources: [&str; 2]) {
    let cell = |profile| {
        comparison(projects[0].cost(sources[0], profile), projects[1].cost(sources[1], profile))
    };
    println!("| {name} | {} | {} |", cell("dev"), cell("release"));
}

pub fn times() {
    let projects = ["maxmunch", "logos"].map(Project::new);
    heading("Build time of the benchmark grammars", &BUILD_COLUMNS);
    for grammar in lexers::all().filter(|it| has_twin(it)) {
        print_build_times(grammar.name, &projects, [grammar.sources[0], grammar.sources[2]]);
    }
}

pub fn sizes() {
    let projects = ["maxmunch", "logos"].map(Project::new);
    let columns = ["grammar", "direct", "table", "logos", "transitions", "as a plain table"];
    heading("Bytes added to a stripped release program", &columns);
    for grammar in lexers::all().filter(|it| has_twin(it)) {
        let size = |index: usize| {
            projects[index / 2].size(grammar.sources[index]).map_or("?".into(), |n| n.to_string())
        };
        let (_, numbers) =
            grammar.report.split_once("its transitions take ").expect("the report has sizes");
        let numbers: Vec<_> =
            numbers.split([' ', ',']).filter(|word| word.parse::<u64>().is_ok()).collect();
        println!(
            "| {} | {} | {} | {} | {} |",
            grammar.name,
            size(0),
            size(1),
            size(2),
            numbers.join(" | ")
        );
    }
}

pub fn debug_throughput() {
    let projects = ["maxmunch", "logos"].map(Project::new);
    heading("Throughput of a debug build", &["input", "to logos"]);
    let mut inputs = Vec::from_iter(inputs::all().iter().filter(|input| has_twin(input.grammar)));
    inputs.dedup_by_key(|input| input.grammar.name);
    for input in inputs {
        projects[0].build(Some(input.grammar.sources[0]), "dev");
        projects[1].build(Some(input.grammar.sources[2]), "dev");
        let contenders = projects.iter().map(|project| -> crate::measure::Contender {
            Box::new(|| project.run_debug(&input.text).unwrap_or(f64::NAN))
        });
        let times = medians(7, contenders.collect());
        let ratio = if times[1].is_nan() {
            "logos crashes".into()
        } else {
            format!("{:.2}", times[1] / times[0])
        };
        println!("| {} | {ratio} |", input.title());
    }
}

/// One enum for each generator.
fn enums(variants: &str) -> [String; 2] {
    [("maxmunch", "Lexer"), ("logos", "Logos")].map(|(name, derive)| {
        format!("use {name}::{derive};\n#[derive({derive})]\nenum Token {{\n{variants}}}")
    })
}

/// Seeded keywords in either case, beside a Unicode identifier.
fn keywords(count: usize) -> String {
    let (mut rng, mut words) = (fastrand::Rng::with_seed(3), std::collections::BTreeSet::new());
    while words.len() < count {
        words.insert((0..rng.usize(3..12)).map(|_| rng.lowercase()).collect::<String>());
    }
    let variants = words
        .iter()
        .zip(0..)
        .map(|(word, index)| format!("#[token({word:?}, ignore(case))] K{index},\n"));
    variants.collect::<String>() + r#"#[regex(r"[_\p{XID_Start}]\p{XID_Continue}*")] Name,"#
}

pub fn large_grammars() {
    let projects = ["maxmunch", "logos"].map(Project::new);
    heading("Build time of large grammars", &BUILD_COLUMNS);
    let letters = r#"#[regex(r"\pL{1,10}")] Word,"#.to_owned();
    for (name, variants) in [(r"`\pL{1,10}`", letters), ("500 keywords", keywords(500))] {
        print_build_times(name, &projects, enums(&variants).each_ref().map(String::as_str));
    }
    for count in [2_000, 5_000] {
        let cost =
            |profile| projects[0].cost(&enums(&keywords(count))[0], profile).unwrap_or(f64::NAN);
        println!("| {count} keywords | {:.2} | | | {:.2} | | |", cost("dev"), cost("release"));
    }
}

pub fn clean_build() {
    let projects = ["maxmunch", "maxmunch-core", "logos"].map(Project::new);
    let [derived, _, theirs] = lexers::json::GRAMMAR.sources;
    let generated = maxmunch_codegen::generate(derived).expect("the grammar has no mistake");
    let columns = ["profile", "logos, s", "the derive, s", "to logos", "generated, s", "to logos"];
    heading("Clean build of the JSON lexer with all dependencies", &columns);
    for profile in ["dev", "release"] {
        let contenders = projects.iter().zip([derived, &generated, theirs]).map(
            |(project, source)| -> crate::measure::Contender {
                Box::new(move || {
                    let _ = fs::remove_dir_all(project.0.join("target"));
                    seconds(|| project.build(Some(source), profile))
                })
            },
        );
        let times = medians(7, contenders.collect());
        let [derived, generated] =
            [times[0], times[1]].map(|time| format!("{time:.1} | {:.2}", time / times[2]));
        println!("| {profile} | {:.1} | {derived} | {generated} |", times[2]);
    }
}
