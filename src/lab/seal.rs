//! Numbers that show whether an answer is right without saying what it is.

use num_bigint::BigInt;

use crate::forth::value::Value;
use crate::foundation::text::join;

/// A seal is a salt, which keeps equal answers from looking alike, and then a digest below this.
const DIGESTS: u64 = 1_000_000_000;
const SALTS: u64 = 900;

/// FNV-1a, since a handout must mean the same to every version and on every machine.
fn digest(text: &str) -> u64 {
    let step = |hash: u64, byte: u8| (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3);
    text.bytes().fold(0xcbf2_9ce4_8422_2325, step)
}

fn seal(salt: u64, text: &str) -> u64 {
    salt * DIGESTS + digest(&format!("{salt} {text}")) % DIGESTS
}

/// The seal of the list of these words, if they are only decimal numbers, flags and lists.
pub fn of_literals(words: &[String], question: &str) -> Option<u64> {
    let literal = |word: &String| match word.as_str() {
        "{" | "}" => Some(word.clone()),
        "true" => Some("-1".into()),
        "false" => Some("0".into()),
        _ => word.parse::<BigInt>().ok().map(|number| number.to_string()),
    };
    let mut parts = vec!["{".to_owned()];
    parts.extend(words.iter().map(literal).collect::<Option<Vec<_>>>()?);
    Some(seal(100 + digest(question) % SALTS, &(join(parts, " ") + " }")))
}

fn text_of(value: &Value) -> Option<String> {
    let Value::List(list) = value else { return value.to_integer().map(|n| n.to_string()) };
    let items = list.items().iter().map(text_of).collect::<Option<Vec<_>>>()?;
    Some(items.iter().fold("{".to_owned(), |text, item| text + " " + item) + " }")
}

pub fn fits(value: &Value, sealed: u64) -> bool {
    let salt = sealed / DIGESTS;
    salt < 100 + SALTS && text_of(value).is_some_and(|text| seal(salt, &text) == sealed)
}
