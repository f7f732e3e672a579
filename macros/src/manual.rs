//! Adapts the links of the manual's pages, which are written for a checkout, to rustdoc.

use std::{env, fs, io};

/// The page that the module `name` shows.
pub fn page(name: &str) -> io::Result<String> {
    let text = read(&format!("{}.md", name.replace('_', "-")))?;
    let (mut page, mut rest) = (String::new(), text.as_str());
    while let Some((before, after)) = rest.split_once("](") {
        let (Some((start, label)), Some((target, tail))) =
            (before.rsplit_once('['), after.split_once(')'))
        else {
            break;
        };
        page += &match target.split_once(".md") {
            // That page is for contributors.
            Some(("architecture", _)) => {
                format!("{start}{label} (`docs/architecture.md` in the repository)")
            }
            Some((name, anchor)) => {
                format!("{start}[{label}](crate::manual::{}{anchor})", name.replace('-', "_"))
            }
            _ if target.ends_with(".svg") => {
                let file = read(target)?;
                let picture = file[file.find("<svg").unwrap_or(0)..].replace('\n', " ");
                format!("{}<div>{picture}</div>", start.trim_end_matches('!'))
            }
            // The package has no other files of the checkout.
            _ if target.starts_with("../") => {
                format!("{start}{label} (`{}` in the repository)", &target[3..])
            }
            // It is an anchor, an address, or code such as `[a-z](x)`.
            _ => format!("{before}]({target})"),
        };
        rest = tail;
    }
    Ok(page + rest)
}

fn read(file: &str) -> io::Result<String> {
    let package = env::var("CARGO_MANIFEST_DIR").unwrap_or_default();
    // In a checkout, `docs` is a symbolic link, which git may have written as a plain file.
    fs::read_to_string(format!("{package}/docs/{file}"))
        .or_else(|_| fs::read_to_string(format!("{package}/../docs/{file}")))
}
