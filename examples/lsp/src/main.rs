//! A language server for Rust, C, JavaScript, Python and JSON. It gives semantic tokens, and publishes
//! lexical errors.
//!
//! `cargo build --release -p lsp-example`, and let an editor start `target/release/lsp-example`.

#[path = "../../grammars/c.rs"]
mod c;
mod file;
#[path = "../../grammars/javascript.rs"]
mod javascript;
#[path = "../../grammars/json.rs"]
mod json;
mod languages;
#[path = "../../grammars/python.rs"]
mod python;
#[path = "../../grammars/rust.rs"]
mod rust;
mod server;
#[cfg(test)]
mod tests;

use std::io::{self, BufRead, ErrorKind, Write};
use std::process::ExitCode;

use lsp_server::Message;
use lsp_types::notification::{Exit, Notification};
use server::{Server, complaint};

fn main() -> ExitCode {
    match serve(&mut io::stdin().lock(), &mut io::stdout().lock()) {
        Ok(true) => ExitCode::SUCCESS,
        Ok(false) => ExitCode::FAILURE,
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        }
    }
}

/// Whether the client asked for a shutdown before it left.
///
/// `lsp_server::Connection` would end at the first message that is no JSON, so this reads by itself.
fn serve(input: &mut impl BufRead, output: &mut impl Write) -> io::Result<bool> {
    let mut server = Server::default();
    loop {
        let replies = match Message::read(input) {
            Ok(None) => break,
            Ok(Some(Message::Notification(note))) if note.method == Exit::METHOD => break,
            Ok(Some(Message::Notification(note))) => server.notice(note),
            Ok(Some(Message::Request(request))) => vec![server.answer(request).into()],
            Ok(Some(Message::Response(_))) => continue,
            Err(error) if error.kind() == ErrorKind::InvalidData => vec![complaint(&error)],
            Err(error) => return Err(error),
        };
        replies.iter().try_for_each(|reply| reply.write(output))?;
    }
    Ok(server.is_shut_down())
}
