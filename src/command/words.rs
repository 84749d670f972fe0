//! From a line to its words, and from words to arguments.

use std::collections::BTreeSet;

/// Parses `words`, where an expression may start with a minus sign.
///
/// Only the exact short flags are read as flags. Any other word with one hyphen is joined to the flag that waits for a
/// value, or else gets a blank in front, which the reading of expressions ignores.
pub(super) fn parse<T: clap::Parser>(words: impl IntoIterator<Item = String>) -> Result<T, clap::Error> {
    fn collect(command: &clap::Command, flags: &mut BTreeSet<(String, bool)>) {
        for argument in command.get_arguments() {
            let longs = argument.get_long().into_iter().chain(argument.get_all_aliases().unwrap_or_default());
            let names =
                longs.map(|long| format!("--{long}")).chain(argument.get_short().map(|short| format!("-{short}")));
            flags.extend(names.map(|name| (name, argument.get_action().takes_values())));
        }
        command.get_subcommands().for_each(|inner| collect(inner, flags));
    }
    let words: Vec<String> = words.into_iter().collect();
    let is_signed = |word: &String| word.len() > 1 && word.starts_with('-') && !word.starts_with("--");
    let (mut command, mut flags) = (T::command(), BTreeSet::from([("-h".into(), false), ("-V".into(), false)]));
    if words.iter().any(is_signed) {
        collect(&command, &mut flags);
    }
    let mut protected: Vec<String> = Vec::new();
    for word in words {
        match protected.last_mut() {
            Some(flag) if is_signed(&word) && flags.contains(&(flag.clone(), true)) => *flag = format!("{flag}={word}"),
            _ if is_signed(&word) && !flags.iter().any(|flag| flag.0 == word) => protected.push(format!(" {word}")),
            _ => protected.push(word),
        }
    }
    T::from_arg_matches_mut(&mut command.try_get_matches_from_mut(protected)?)
}

/// Splits a command line at blanks, except in quotes, in brackets and around operators: `reduce x + 1 y` has 3 words.
pub(super) fn split_words(line: &str) -> Result<Vec<String>, &'static str> {
    const OPERATORS: [char; 7] = ['+', '-', '−', '*', '/', '^', '='];
    // Each piece, and whether it was quoted.
    let mut pieces: Vec<(String, bool)> = Vec::new();
    let (mut quote, mut depth, mut open) = (None, 0usize, false);
    for c in line.chars() {
        if quote.is_none() && depth == 0 && c.is_whitespace() {
            open = false;
            continue;
        } else if !std::mem::replace(&mut open, true) {
            pieces.push(Default::default());
        }
        let Some((piece, quoted)) = pieces.last_mut() else { continue };
        match c {
            _ if quote == Some(c) => quote = None,
            '\'' | '"' if quote.is_none() => (quote, *quoted) = (Some(c), true),
            _ => piece.push(c),
        }
        match c {
            '(' | '[' | '{' if quote.is_none() => depth += 1,
            ')' | ']' | '}' if quote.is_none() => depth = depth.saturating_sub(1),
            _ => {}
        }
    }
    if quote.is_some() {
        return Err("a quote is never closed");
    }
    let (mut words, mut continues) = (Vec::<String>::new(), false);
    for (piece, quoted) in pieces {
        let is_operator = !quoted && piece != "--" && piece.chars().all(|c| OPERATORS.contains(&c));
        let follows = is_operator || (!quoted && piece.starts_with(['+', '*', '^']));
        let awaits = is_operator || (!quoted && piece.ends_with(['+', '*', '^']));
        match &mut words[..] {
            [_, .., last] if continues || follows => *last = format!("{last} {piece}"),
            _ => words.push(piece),
        }
        continues = awaits;
    }
    Ok(words)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn blanks_in_expressions_do_not_split_words() {
        let words = split_words(r#"reduce x*Dx + 1  [a, b] -y 'x Dx' "" --order=lex"#).unwrap();
        assert_eq!(words, ["reduce", "x*Dx + 1", "[a, b]", "-y", "x Dx", "", "--order=lex"]);
        assert!(split_words("eval 'x").is_err());
    }
}
