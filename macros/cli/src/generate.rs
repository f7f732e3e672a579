//! `maxmunch generate`.

use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use maxmunch_codegen::__private::{File, fixed_hash, generate_file, is_rust, normalized};

use crate::files;
use crate::report::{Failed, fail};

/// Replaces each derive in a Rust file by its code, which needs only the crate maxmunch-core
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments {
    /// The file with the enums, or - for standard input
    #[arg(value_name = "FILE.rs")]
    file: PathBuf,
    /// Write to this file instead of standard output
    #[arg(short, long, value_name = "OUT")]
    output: Option<PathBuf>,
    /// Write nothing, but fail if OUT is stale
    #[arg(long, requires = "output")]
    check: bool,
}

const CHECKSUM: &str = "\n// Checksum for `maxmunch generate --check`: ";

const EXAMPLES: &str = "Examples:
  maxmunch generate grammar.rs -o src/token.rs
  maxmunch generate grammar.rs -o src/token.rs --check";

pub fn run(Arguments { file, output, check }: &Arguments) -> Result<(), Failed> {
    let output = output.as_deref();
    files::check_distinct(file, output)?;
    let (text, source) = files::read_rust(file)?;
    let root = files::crate_root(file);
    let grammar = File { text: &text, root: root.as_deref() };
    let code = generate_file(grammar).map_err(|error| source.fail(&error))?;
    source.warn(grammar, None);
    let formatted = formatted(&code, output).unwrap_or_else(|| code.clone());
    let Some(output) = output.filter(|_| *check) else {
        return files::write(output, &format!("{formatted}{}", checksum(&code, &formatted)));
    };
    let help = format!("run `maxmunch generate {} -o {}`", file.display(), output.display());
    if !files::is_standard(output) && !output.exists() {
        return Err(fail(format!("{} does not exist", output.display()), Some(&help)));
    }
    // It may have been checked out with other line ends, or formatted since it was written.
    let present = normalized(&String::from_utf8_lossy(&files::read(output)?));
    let (body, last_line) = present.split_at(present.rfind(CHECKSUM).unwrap_or(present.len()));
    match last_line == checksum(&code, body) || body == normalized(&formatted) {
        true => Ok(()),
        false => Err(fail(format!("{} is stale", files::name(output)), Some(&help))),
    }
}

/// The last line of a file that holds `body`, which is `code` as some rustfmt has left it.
///
/// With it, `--check` knows a current file even where rustfmt is missing or formats otherwise.
fn checksum(code: &str, body: &str) -> String {
    match normalized(body) {
        body if body == code => String::new(),
        body => format!("{CHECKSUM}{:016x}\n", fixed_hash(&(body + code))),
    }
}

/// `code` as `cargo fmt` would leave it at `output`. `None` if rustfmt is not installed or fails.
///
/// The generated items are formatted already, but the user's own may not be.
pub fn formatted(code: &str, output: Option<&Path>) -> Option<String> {
    // rustfmt looks for its configuration from the folder in which it runs.
    let folder = output.and_then(Path::parent).filter(|it| it.is_dir()).unwrap_or(Path::new("."));
    let mut rustfmt = Command::new("rustfmt");
    rustfmt.args(["--edition", &edition(folder)]).current_dir(folder).stderr(Stdio::null());
    let mut child = rustfmt.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().ok()?;
    // It reads all of its input before it writes.
    let written = child.stdin.take()?.write_all(code.as_bytes());
    let result = child.wait_with_output().ok()?;
    let text = String::from_utf8(result.stdout).ok()?;
    // rustfmt can break code, such as a list of derives that ends in a comment.
    (written.is_ok() && result.status.success() && is_rust(&text)).then_some(text)
}

/// The edition that the nearest manifest states, since the order of imports depends on it.
fn edition(folder: &Path) -> String {
    let stated = |folder: &Path| {
        let manifest =
            std::fs::read_to_string(folder.join("Cargo.toml")).ok()?.replace([' ', '\'', '"'], "");
        manifest.lines().find_map(|line| Some(line.strip_prefix("edition=")?.get(..4)?.to_owned()))
    };
    folder
        .canonicalize()
        .ok()
        .and_then(|it| it.ancestors().find_map(stated))
        .unwrap_or("2024".into())
}
