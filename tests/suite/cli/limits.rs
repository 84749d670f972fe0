//! Limits, interruptions, and output that cannot be written.

use std::fs;
use std::process::{Command, Stdio};

use super::{BINARY, Outcome, assert_has, endless, output, run};

fn endless_with(flags: &[&str]) -> Outcome {
    let arguments = endless();
    run(&[&arguments.iter().map(String::as_str).collect::<Vec<_>>(), flags].concat())
}

#[test]
fn limits_exit_with_4_and_leave_the_output_file_alone() {
    let directory = tempfile::tempdir().unwrap();
    let file = directory.path().join("basis.txt");
    fs::write(&file, "earlier").unwrap();
    let memory = cfg!(target_os = "linux").then_some(("--memory", "1M", "memory limit"));
    for (flag, value, message) in
        [("--timeout", "0.2", "time limit"), ("--max-degree", "3", "degree limit")].into_iter().chain(memory)
    {
        let outcome = endless_with(&[flag, value, "--output", file.to_str().unwrap()]);
        assert_eq!(outcome.code, Some(4), "{outcome:?}");
        assert_has(&outcome.err, message);
    }
    assert_eq!(fs::read_to_string(&file).unwrap(), "earlier");
    assert_eq!(output(&["eval", "-a", "sl2", "f*e", "-o", file.to_str().unwrap()]), "");
    assert_eq!(fs::read_to_string(&file).unwrap(), "e*f - h\n");
    assert_eq!(fs::read_dir(directory.path()).unwrap().count(), 1);
}

#[test]
fn the_time_limit_holds_in_steps_that_never_check_it() {
    let outcome = run(&["eval", "--variables", "x,y,z,w", "(x + y + z + w + 1)^60", "--timeout", "0.1"]);
    assert_eq!(outcome.code, Some(4), "{outcome:?}");
}

#[test]
fn a_place_that_cannot_be_written_is_refused_before_the_work() {
    let outcome = endless_with(&["--output", "no/such/directory/basis.txt"]);
    assert_eq!(outcome.code, Some(2));
    assert_has(&outcome.err, "no/such/directory");
}

#[test]
fn a_closed_pipe_is_no_failure() {
    let mut command = Command::new(BINARY);
    command.args(["eval", "-a", "weyl(x)", "Dx^600*x^600"]).stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut child = command.spawn().unwrap();
    drop(child.stdout.take());
    let ended = child.wait_with_output().unwrap();
    assert_eq!((ended.status.code(), &ended.stderr[..]), (Some(0), &b""[..]));
}

#[cfg(target_os = "linux")]
#[test]
fn a_full_disk_gives_a_message() {
    let full = fs::File::options().write(true).open("/dev/full").unwrap();
    let ended = Command::new(BINARY).args(["eval", "-a", "sl2", "e"]).stdout(full).output().unwrap();
    assert_eq!(ended.status.code(), Some(2));
    assert_has(&String::from_utf8_lossy(&ended.stderr), "cannot write the output");
}

#[cfg(unix)]
#[test]
fn a_write_that_fails_half_way_keeps_the_old_file() {
    let directory = tempfile::tempdir().unwrap();
    fs::write(directory.path().join("out"), "earlier").unwrap();
    let script = "trap '' XFSZ; ulimit -f 8; exec \"$0\" eval -a 'weyl(x)' 'Dx^300*x^300' -o out";
    let ended = Command::new("sh").args(["-c", script, BINARY]).current_dir(&directory).output().unwrap();
    assert_eq!(ended.status.code(), Some(2));
    assert_eq!(fs::read_to_string(directory.path().join("out")).unwrap(), "earlier");
    assert_eq!(fs::read_dir(directory.path()).unwrap().count(), 1);
}
