//! The interactive prompt, through a pipe and through a terminal.

use super::{assert_has, run_in};

#[test]
fn errors_lose_nothing() {
    let directory = tempfile::tempdir().unwrap();
    let lines = "x + 1\nvariables x, Dx\nrelations = [\"[Dx, x] = 1\"]\nf = x Dx - 2\nideal I = f\nideal J = x, Dx\n\
                 f = 1/x\norder revdeg\nx = 3\nbasiss\nbasis --nonsense\n\
                 [Dx, f]\nreduce I x*Dx + 1 --json\nideal I\nf = 0\nsave kept.toml\nalgebra sl2\nload kept.toml\n";
    let outcome = run_in(&directory, &["repl"], lines);
    assert_eq!((outcome.code, outcome.err.matches("error:").count()), (Some(0), 6), "{}", outcome.err);
    assert_has(&outcome.err, "did you mean `basis`?");
    assert_has(&outcome.out, "ideal J = x, Dx\nDx\n");
    assert_has(&outcome.out, "\"normal_forms\": [\n    \"3\"");
    assert_has(&outcome.out, "generators = [\n  \"x*Dx - 2\",\n]\n");
}

/// util-linux's `script` gives the program a terminal of its own, so that the byte of Ctrl-C becomes a signal.
#[cfg(target_os = "linux")]
mod terminal {
    use std::io::{Read, Write};
    use std::process::{Child, Command, Stdio};
    use std::sync::mpsc::{Receiver, channel};
    use std::time::Duration;

    use crate::cli::{BINARY, endless};

    struct Terminal {
        child: Child,
        bytes: Receiver<u8>,
        _home: tempfile::TempDir,
    }

    impl Terminal {
        fn open(arguments: &str) -> Self {
            let home = tempfile::tempdir().unwrap();
            let mut command = Command::new("script");
            command.args(["-qefc", &format!("stty rows 24 cols 200; exec '{BINARY}' {arguments}"), "/dev/null"]);
            command.env("SHELL", "/bin/sh").env("TERM", "xterm").env("INVOLUTE_HISTORY", home.path().join("history"));
            let mut child =
                command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().expect("`script` is installed");
            let (screen, (sender, bytes)) = (std::io::BufReader::new(child.stdout.take().unwrap()), channel());
            std::thread::spawn(move || screen.bytes().map_while(Result::ok).try_for_each(|byte| sender.send(byte)));
            Terminal { child, bytes, _home: home }
        }

        /// Types `keys`, and reads the screen until each of the `expected` texts has appeared in turn.
        #[track_caller]
        fn exchange(&mut self, keys: &str, expected: &[&str]) {
            self.child.stdin.as_mut().unwrap().write_all(keys.as_bytes()).unwrap();
            let mut seen = Vec::new();
            for text in expected {
                while !seen.ends_with(text.as_bytes()) {
                    let byte = self.bytes.recv_timeout(Duration::from_secs(60));
                    seen.push(byte.unwrap_or_else(|_| panic!("no `{text}` in {:?}", String::from_utf8_lossy(&seen))));
                }
            }
        }
    }

    impl Drop for Terminal {
        fn drop(&mut self) {
            self.child.kill().ok();
            self.child.wait().ok();
        }
    }

    fn endless_line() -> String {
        endless()
            .iter()
            .map(|word| if word.contains(['(', '*']) { format!("'{word}' ") } else { format!("{word} ") })
            .collect()
    }

    #[test]
    fn completion_history_and_ctrl_c() {
        const PROMPT: &str = "involute> ";
        let mut terminal = Terminal::open("repl --algebra sl2");
        terminal.exchange("", &[PROMPT]);
        terminal.exchange("casimir = 4e f + h^2 - 2h\r", &["casimir = 4*e*f", PROMPT]);
        terminal.exchange("ev\t [cas\t, e] + 41 + 1\r", &["42\r\n", PROMPT]);
        terminal.exchange("\x1b[A + 1\r", &["43\r\n", PROMPT]);
        terminal.exchange("unfinished\x03", &["\n", PROMPT]);
        terminal.exchange(&(endless_line() + "\r"), &[" s  "]);
        terminal.exchange("\x03", &["cancelled", PROMPT]);
        terminal.exchange("casimir + 7\r", &["- 2*h + 7", PROMPT]);
        terminal.exchange("\x04", &[]);
        assert_eq!(terminal.child.wait().unwrap().code(), Some(0));
    }

    #[test]
    fn progress_shows_and_ctrl_c_ends_a_run() {
        let mut terminal = Terminal::open(&endless_line());
        terminal.exchange("", &["degree "]);
        terminal.exchange("\x03", &["cancelled (while "]);
        assert_eq!(terminal.child.wait().unwrap().code(), Some(130));
    }
}
