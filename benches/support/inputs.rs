//! Real inputs from what any machine has, and from the folder that `MAXMUNCH_CORPUS` names.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::OnceLock;

use test_support::dependencies::{files, metadata, packages};

use super::lexers::{self, Grammar};
use super::synthetic;

/// The branch predictor learns a shorter text by heart.
const SHORTEST: usize = 500_000;
const LONGEST: usize = 3_000_000;

pub struct Input {
    pub grammar: &'static Grammar,
    pub name: String,
    /// The files, and the same joined.
    pub files: Vec<String>,
    pub text: String,
}

impl Input {
    pub fn title(&self) -> String {
        format!("{}: {}", self.grammar.name, self.name)
    }
}

pub fn all() -> &'static [Input] {
    static ALL: OnceLock<Vec<Input>> = OnceLock::new();
    ALL.get_or_init(gather)
}

fn gather() -> Vec<Input> {
    let (own_metadata, metadata) = (metadata(&["--no-deps"]), metadata(&[]));
    let packages = packages(&metadata);
    let mut texts: Vec<(String, String, Vec<String>)> = Vec::new();
    let mut add = |kind: &str, name: &str, text| texts.push((kind.into(), name.into(), text));
    for wanted in ["syn", "regex-automata", "libc"] {
        let folder = packages.iter().rfind(|package| package.0 == wanted).map(|p| p.1.join("src"));
        add("rs", wanted, read(folder.iter().flat_map(|folder| files(folder, 9)), Some("rs")));
    }
    let headers = Path::new("/usr/include");
    add("c", "libc headers", read(files(headers, 0), Some("h")));
    add("c", "Linux headers", read(files(&headers.join("linux"), 0), Some("h")));
    add("c", "C++ library", read(files(&headers.join("c++"), 2), Some("tcc")));
    let document: serde_json::Value = serde_json::from_str(&metadata).expect("cargo writes JSON");
    add("json", "cargo metadata", vec![own_metadata, metadata.clone()]);
    add("json", "cargo metadata, indented", vec![format!("{document:#}")]);
    add("sql", "generated queries", vec![synthetic::sql(2 * SHORTEST)]);
    add("txt", "generated prose", vec![synthetic::prose(2 * SHORTEST)]);
    let python = printed("python3", &["-c", "import os; print(os.path.dirname(os.__file__))"]);
    add("py", "standard library", read(files(&python, 0), Some("py")));
    let manifests = packages.iter().flat_map(|package| files(&package.1, 0)).filter(|path| {
        path.file_name().is_some_and(|name| name.as_encoded_bytes().starts_with(b"Cargo."))
    });
    add("toml", "manifests and lock files", read(manifests, None));
    add(
        "md",
        "read-mes and change logs",
        read(packages.iter().flat_map(|it| files(&it.1, 0)), Some("md")),
    );
    add("st", "generated programs", vec![synthetic::structured_text(2 * SHORTEST)]);
    add("xml", "MIME database", read(files("/usr/share/mime/packages".as_ref(), 0), Some("xml")));
    let book =
        printed("rustc", &["--print", "sysroot"]).join("share/doc/rust/html/book/print.html");
    add("html", "the Rust book", read([book], None));
    for path in std::env::var_os("MAXMUNCH_CORPUS").iter().flat_map(|name| corpus(name.as_ref())) {
        let [kind, name] =
            [path.extension(), path.file_name()].map(|s| s.unwrap_or_default().to_string_lossy());
        add(&kind, &name, read([path.clone()], None));
    }

    let mut inputs = Vec::new();
    for (kind, name, files) in texts {
        let text = files.concat();
        let grammars: &[&Grammar] = match kind.as_str() {
            "rs" => &[&lexers::rust::GRAMMAR],
            "c" | "h" => &[&lexers::c::GRAMMAR],
            "json" => &[&lexers::json::GRAMMAR, &lexers::values::GRAMMAR],
            "sql" => &[&lexers::sql::GRAMMAR],
            "txt" => &[&lexers::words::GRAMMAR],
            "py" => &[&lexers::python::GRAMMAR, &lexers::owned::GRAMMAR, &lexers::slices::GRAMMAR],
            "md" | "tex" => &[&lexers::commands::GRAMMAR],
            "toml" => &[&lexers::toml::GRAMMAR],
            "st" => &[&lexers::plc::GRAMMAR],
            "xml" | "html" => &[&lexers::markup::GRAMMAR],
            _ => continue,
        };
        if text.len() < SHORTEST {
            eprintln!("left out {name}: {} bytes of UTF-8, fewer than {SHORTEST}", text.len());
            continue;
        }
        inputs.extend(grammars.iter().map(|grammar| Input {
            grammar,
            name: name.clone(),
            files: files.clone(),
            text: text.clone(),
        }));
    }
    inputs.sort_by_key(|input| lexers::all().position(|g| g.name == input.grammar.name));
    inputs
}

/// The path that a program prints. It is empty if there is no such program.
fn printed(program: &str, arguments: &[&str]) -> PathBuf {
    let output = Command::new(program).args(arguments).output().map(|output| output.stdout);
    String::from_utf8_lossy(&output.unwrap_or_default()).trim().into()
}

fn corpus(folder: &Path) -> Vec<PathBuf> {
    assert!(folder.is_dir(), "MAXMUNCH_CORPUS names no folder: {}", folder.display());
    files(folder, 9)
}

/// Whole files, until there is enough. Byte-order marks are dropped.
fn read(paths: impl IntoIterator<Item = PathBuf>, extension: Option<&str>) -> Vec<String> {
    let (mut texts, mut length) = (Vec::new(), 0);
    for path in paths {
        if length < LONGEST
            && extension.is_none_or(|wanted| path.extension() == Some(wanted.as_ref()))
        {
            let text = fs::read_to_string(path).unwrap_or_default();
            length += text.len();
            texts.push(text.trim_start_matches('\u{FEFF}').to_owned());
        }
    }
    texts
}
