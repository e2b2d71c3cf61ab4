//! A regular expression in JavaScript's syntax, rewritten in that of `regex_lite`.

use super::error::PatternFault;

/// Only the groups with these names still capture, since each one slows the search.
pub fn translated(pattern: &str, kept: &[&str]) -> Result<String, PatternFault> {
    let mut out = String::new();
    let mut rest = pattern;
    while let Some(c) = next(&mut rest) {
        match c {
            '\\' => out.push_str(&escape(&mut rest)?),
            '[' => out.push_str(&class(&mut rest)?),
            '(' => out.push_str(&group(&mut rest, kept)?),
            '{' => match repetition(rest) {
                Some((bounds, after)) => {
                    out.push_str(&format!("{{{bounds}}}"));
                    rest = after;
                }
                None => out.push_str("\\{"),
            },
            '}' | ']' => out.push_str(&literal(c)),
            _ => out.push(c),
        }
    }
    Ok(out)
}

fn next(rest: &mut &str) -> Option<char> {
    let c = rest.chars().next()?;
    *rest = &rest[c.len_utf8()..];
    Some(c)
}

fn skip(rest: &mut &str, start: &str) -> bool {
    rest.strip_prefix(start)
        .map(|after| *rest = after)
        .is_some()
}

fn literal(c: char) -> String {
    format!("\\x{{{:x}}}", u32::from(c))
}

/// A brace is itself unless it opens `{2}`, `{2,}` or `{2,5}`.
fn repetition(rest: &str) -> Option<(&str, &str)> {
    let (bounds, after) = rest.split_at(rest.find(|c: char| !c.is_ascii_digit() && c != ',')?);
    let is_bounds =
        bounds.starts_with(|c: char| c.is_ascii_digit()) && bounds.matches(',').count() < 2;
    if !is_bounds {
        return None;
    }
    Some((bounds, after.strip_prefix('}')?))
}

fn escape(rest: &mut &str) -> Result<String, PatternFault> {
    Ok(match next(rest) {
        Some('1'..='9') => return Err(PatternFault::Backreference),
        Some('k') if rest.starts_with('<') => return Err(PatternFault::Backreference),
        Some('0') => literal('\0'),
        Some(c) if "bBdDsSwWfnrtvxu".contains(c) => format!("\\{c}"),
        Some(c) => literal(c),
        None => "\\".into(),
    })
}

fn group(rest: &mut &str, kept: &[&str]) -> Result<String, PatternFault> {
    if ["?=", "?!", "?<=", "?<!"]
        .iter()
        .any(|start| rest.starts_with(start))
    {
        return Err(PatternFault::Lookaround);
    }
    if !rest.starts_with('?') {
        return Ok("(?:".into());
    }
    let named = rest
        .strip_prefix("?<")
        .or(rest.strip_prefix("?P<"))
        .and_then(|named| {
            let (name, after) =
                named.split_at(named.find(|c: char| !c.is_alphanumeric() && !"_$".contains(c))?);
            Some((name, after.strip_prefix('>')?))
        });
    let Some((name, after)) = named else {
        return Ok("(".into());
    };
    *rest = after;
    Ok(if kept.contains(&name) {
        format!("(?<{name}>")
    } else {
        "(?:".into()
    })
}

fn class(rest: &mut &str) -> Result<String, PatternFault> {
    let is_set = |item: &str| {
        ["\\d", "\\D", "\\s", "\\S", "\\w", "\\W"]
            .iter()
            .any(|set| item.starts_with(set))
    };
    let negated = skip(rest, "^");
    if skip(rest, "]") {
        return Ok(if negated { "[\\s\\S]" } else { "[^\\s\\S]" }.into());
    }
    let mut out = String::from(if negated { "[^" } else { "[" });
    let mut can_start_range = false;
    while let Some(c) = next(rest) {
        let item = match c {
            ']' => return Ok(out + "]"),
            '-' if can_start_range && !rest.starts_with(']') && !is_set(rest) => "-".into(),
            '\\' if skip(rest, "b") => literal('\u{8}'),
            '\\' => escape(rest)?,
            _ if c.is_alphanumeric() => c.into(),
            _ => literal(c),
        };
        can_start_range = item != "-" && !is_set(&item) && !out.ends_with('-');
        out.push_str(&item);
    }
    Ok(out)
}
