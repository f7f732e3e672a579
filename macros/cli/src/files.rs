//! Reads and writes files. The path `-` is standard input or output.

use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};
use std::{fs, process};

use annotate_snippets::Level;
use maxmunch_codegen::__private::normalized;

use crate::report::{Failed, Source, fail};

pub fn is_standard(path: &Path) -> bool {
    path.as_os_str() == "-"
}

/// What messages call the input at `path`.
pub fn name(path: &Path) -> String {
    if is_standard(path) { "<stdin>".into() } else { path.display().to_string() }
}

pub fn read(path: &Path) -> Result<Vec<u8>, Failed> {
    let mut bytes = Vec::new();
    let read = match is_standard(path) {
        true => io::stdin().read_to_end(&mut bytes).map(|_| bytes),
        false => fs::read(path),
    };
    read.map_err(|error| fail(format!("cannot read {}: {error}", name(path)), None))
}

/// Reads source code, in a form that rustc and flex take.
pub fn read_code(path: &Path) -> Result<Vec<u8>, Failed> {
    let bytes = read(path)?;
    match bytes[..] {
        [0xFF, 0xFE, ..] | [0xFE, 0xFF, ..] | [0, _, 0, ..] | [_, 0, _, 0, ..] => {
            Err(fail(format!("{} is UTF-16", name(path)), Some("save it as UTF-8")))
        }
        _ if bytes.contains(&b'\r') && !bytes.contains(&b'\n') => Err(fail(
            format!("the lines of {} end in a lone CR", name(path)),
            Some("save it with LF or CRLF"),
        )),
        _ => Ok(bytes),
    }
}

/// The text of a Rust file as it is, and as messages show it.
pub fn read_rust(path: &Path) -> Result<(String, Source), Failed> {
    let bytes = read_code(path)?;
    let source = Source { name: name(path), text: normalized(&String::from_utf8_lossy(&bytes)) };
    match String::from_utf8(bytes) {
        Ok(text) => Ok((text, source)),
        Err(error) => {
            let valid = &error.as_bytes()[..error.utf8_error().valid_up_to()];
            let start = normalized(&String::from_utf8_lossy(valid)).len();
            let span = start..start + char::REPLACEMENT_CHARACTER.len_utf8();
            source.report(
                Level::ERROR,
                "this is not UTF-8\nhelp: save the file as UTF-8",
                Some(span),
            );
            Err(Failed)
        }
    }
}

/// The folder of the nearest `Cargo.toml` above `path`. Standard input lies in the current folder.
pub fn crate_root(path: &Path) -> Option<PathBuf> {
    let path = if is_standard(path) { Path::new(".") } else { path };
    path.canonicalize()
        .ok()?
        .ancestors()
        .find(|it| it.join("Cargo.toml").is_file())
        .map(Path::to_owned)
}

/// Fails if writing `output` would destroy `input`.
pub fn check_distinct(input: &Path, output: Option<&Path>) -> Result<(), Failed> {
    let real = |path: &Path| path.canonicalize().ok().filter(|_| !is_standard(path));
    match output.and_then(real) {
        Some(output) if output.is_file() && Some(&output) == real(input).as_ref() => {
            let problem = format!("the output would overwrite the input {}", name(input));
            Err(fail(problem, Some("give `-o` another path")))
        }
        _ => Ok(()),
    }
}

/// Writes to `path`, or else to standard output. A reader that has had enough is no failure.
pub fn write(path: Option<&Path>, text: &str) -> Result<(), Failed> {
    let Some(path) = path.filter(|path| !is_standard(path)) else {
        let mut output = io::stdout();
        return match output.write_all(text.as_bytes()).and_then(|()| output.flush()) {
            Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
                Err(fail(format!("cannot write the output: {error}"), None))
            }
            _ => Ok(()),
        };
    };
    replace(path, text)
        .map_err(|error| fail(format!("cannot write {}: {error}", path.display()), None))
}

/// Renames a finished file over `path`, so that a failure leaves the old one whole.
fn replace(path: &Path, text: &str) -> io::Result<()> {
    let old = fs::metadata(path).ok();
    if old.as_ref().is_some_and(|old| !old.is_file()) {
        return fs::write(path, text);
    }
    // An unchanged file keeps its time, and so causes no build.
    if fs::read(path).is_ok_and(|old| old == text.as_bytes()) {
        return Ok(());
    }
    let target = path.canonicalize().unwrap_or(path.into());
    let temporary = target.with_extension(format!("{}.tmp", process::id()));
    let written = fs::write(&temporary, text)
        .and_then(|()| old.map_or(Ok(()), |old| fs::set_permissions(&temporary, old.permissions())))
        .and_then(|()| fs::rename(&temporary, &target));
    written.inspect_err(|_| drop(fs::remove_file(&temporary)))
}
