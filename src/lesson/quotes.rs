//! Curly quotes round a whole value become the straight ones that YAML knows, since they may have a `:` or
//! a `#` to protect. Those inside a text are part of it.

use super::prescan::Scan;
use std::borrow::Cow;

const OPENING: [char; 2] = ['“', '‘'];
const CLOSING: [char; 2] = ['”', '’'];

/// Keeps every line where it is.
pub fn straightened(text: &str) -> Cow<'_, str> {
    if text.is_ascii() || !text.contains(OPENING) {
        return text.into();
    }
    let mut done = String::with_capacity(text.len());
    let mut rest = text;
    let mut scan = Scan::default();
    while let Some(line) = rest.split_inclusive('\n').next() {
        let start = done.len();
        let value = if scan.continues_text(line) {
            None
        } else {
            value_start(line)
        };
        let taken = match value.and_then(|open| Some((open, quotation(rest, open)?))) {
            Some((open, quoted)) => {
                let inner = quoted
                    .strip_prefix(OPENING)
                    .and_then(|rest| rest.strip_suffix(CLOSING));
                let inner = match inner {
                    Some(inner) if is_one_quotation(quoted) => inner,
                    _ => quoted,
                };
                let escaped = inner.replace('\\', "\\\\").replace('"', "\\\"");
                let end = open + quoted.len();
                let after = rest[end..].split_inclusive('\n').next().unwrap_or_default();
                done.push_str(&format!("{}\"{escaped}\"{after}", &line[..open]));
                end + after.len()
            }
            None => {
                done.push_str(line);
                line.len()
            }
        };
        rest = &rest[taken..];
        // A file beyond the limits is refused when it is parsed.
        if done[start..]
            .split_inclusive('\n')
            .any(|line| scan.line(line.as_bytes(), 0).is_err())
        {
            break;
        }
    }
    (done + rest).into()
}

/// Whether the first quote closes only at the end, as it does not in `“a” and “b”`.
pub fn is_one_quotation(text: &str) -> bool {
    let (open, close) = if text.starts_with('“') {
        ('“', '”')
    } else {
        ('‘', '’')
    };
    let inner = text
        .trim_end_matches(CLOSING)
        .strip_prefix(open)
        .unwrap_or_default();
    inner
        .find(open)
        .is_none_or(|again| !inner[..again].contains(close))
}

/// The place of a curly quote that comes straight after a key or a dash.
fn value_start(line: &str) -> Option<usize> {
    let open = line.find(OPENING)?;
    let before = line[..open].trim();
    let is_key = before
        .find(':')
        .is_some_and(|colon| colon + 1 == before.len());
    (before == "-" || (is_key && !before.contains(['"', '#', '{', '[']))).then_some(open)
}

/// The value that opens there, over all its lines, if it ends in a curly quote.
fn quotation(text: &str, open: usize) -> Option<&str> {
    let lead = &text[..open];
    let owner = lead
        .find(|c| c != ' ' && c != '-')
        .or_else(|| lead.find('-'))?;
    let mut lines = text.split_inclusive('\n');
    let mut end = lines.next()?.len();
    let mut last = open..end;
    for line in lines {
        let words = line.trim_start();
        if !words.is_empty() && line.len() - words.len() <= owner {
            break;
        }
        if !words.is_empty() && !words.starts_with('#') {
            last = end..end + line.len();
        }
        end += line.len();
    }
    let line = &text[last.clone()];
    let closes = |&end: &usize| {
        let after = &line[end..];
        after.trim_start().is_empty()
            || (after.starts_with(' ') && after.trim_start().starts_with("# "))
    };
    let close = line
        .match_indices(CLOSING)
        .map(|(at, mark)| at + mark.len())
        .find(closes)?;
    Some(&text[open..last.start + close])
}
