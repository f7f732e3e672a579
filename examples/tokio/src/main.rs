//! Lexes commands from a pipe in a spawned task, and answers each token as soon as it is certain.
//!
//! `cargo run -p tokio-example`

use std::io;

use maxmunch::{Feed, Lexer};
use tokio::io::{AsyncRead, AsyncReadExt, AsyncWrite, AsyncWriteExt};

#[derive(Lexer, Debug)]
#[lexer(skip r"\s+")]
enum Token<'s> {
    #[regex(r"\pL+")]
    Word(&'s str),
    #[regex("[0-9]+", |lex| lex.slice().parse())]
    Number(u32),
}

async fn serve(mut pipe: impl AsyncRead + AsyncWrite + Unpin) -> io::Result<()> {
    let (mut feed, mut chunk) = (Feed::<Token>::new().max_token_len(1024), [0; 4096]);
    loop {
        let count = pipe.read(&mut chunk).await?;
        feed.push(&chunk[..count]);
        if count == 0 {
            feed.finish();
        }
        while let Some(lexeme) = feed.next_lexeme()? {
            // The lexeme borrows the feed's buffer, and is held across each `await`.
            pipe.write_all(format!("{} ", lexeme.location()).as_bytes()).await?;
            let answer = match lexeme.token {
                Ok(Token::Word(word)) => word.to_uppercase(),
                Ok(Token::Number(number)) => format!("{number:#x}"),
                Err(error) => error.to_string(),
            };
            pipe.write_all((answer + "\n").as_bytes()).await?;
        }
        if count == 0 {
            return Ok(());
        }
    }
}

/// The pipe holds three bytes, so words and characters arrive in pieces.
async fn converse(text: &str) -> io::Result<String> {
    let (client, server) = tokio::io::duplex(3);
    let task = tokio::spawn(serve(server));
    let ((mut from, mut to), mut answers) = (tokio::io::split(client), String::new());
    let send = async {
        to.write_all(text.as_bytes()).await?;
        to.shutdown().await
    };
    let exchange = tokio::try_join!(send, from.read_to_string(&mut answers));
    task.await??;
    exchange.map(|_| answers)
}

#[tokio::main]
async fn main() -> io::Result<()> {
    print!("{}", converse("set größe 255\nget größe?").await?);
    Ok(())
}

#[tokio::test]
async fn each_token_is_answered_with_its_place() {
    let answers = converse("größe 255\n?").await.unwrap();
    assert_eq!(answers, "1:1 GRÖSSE\n1:7 0xff\n2:1 unexpected character at bytes 12..13\n");
    assert!(converse(&"a".repeat(2_000)).await.unwrap_err().to_string().contains("1024"));
}
