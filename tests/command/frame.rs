//! What all subcommands share: input, help, mistakes, timeouts and pipes.

use std::fs;
use std::io::Read;

use crate::{ENDLESS, feed, folder, run, start};

const SUBCOMMANDS: [&str; 6] = ["solve", "factor", "count", "explain", "approx", "check"];

#[test]
fn every_way_of_giving_a_polynomial_gives_its_roots() {
    let path = folder("ways").join("cubic.csv");
    fs::write(&path, "-1\n3\n-2\n").unwrap();
    for way in [
        &["-x^2 + 3x - 2"][..],
        &["-h^2+3h-2"],
        &["--", "-2 = x^2 - 3x"],
        &["--coeffs", "-1, 3, -2"],
        &["--coeffs=-2 3 -1", "--ascending"],
        &["--file", path.to_str().unwrap()],
    ] {
        assert_eq!(run(&[&["solve"], way].concat()).text(), "1\n2\n", "{way:?}");
    }
    let piped = feed(&["solve", "--ascending", "--file", "-"], "2, -3, 1");
    assert_eq!(piped.text(), "1\n2\n");
}

#[test]
fn flags_may_stand_on_either_side_of_a_negative_polynomial() {
    assert_eq!(run(&["solve", "-3x+1", "--digits", "2"]).text(), "0.33\n");
    assert_eq!(run(&["solve", "--digits", "2", "-3x+1"]).text(), "0.33\n");
}

#[test]
fn there_must_be_exactly_one_input() {
    run(&["solve"]).refused(2, "no polynomial is given");
    run(&["solve", "x", "--coeffs", "1 2"]).refused(2, "cannot be used with");
    run(&["solve", "--file", "no/such/file"]).refused(2, "no/such/file");
    run(&["solve", "--batch", "--file", "no/such/file"]).refused(2, "no/such/file");
}

#[test]
fn a_slip_on_the_command_line_is_named_with_its_fix() {
    run(&["solve", "--digts", "5", "x-1"]).refused(2, "'--digits'");
    run(&["solve", "x-1", "--digts=5"]).refused(2, "'--digits'");
    run(&["solve", "--rael"]).refused(2, "'--real'");
    run(&["solve", "x^2", "+", "1"]).refused(2, "quotes");
    run(&["x^2 - 2"]).refused(2, "rootwise solve");
    run(&["solve", "Cargo.toml"]).refused(2, "--file Cargo.toml");
    for (flag, value) in [
        ("--digits", "0"),
        ("--digits", "-3"),
        ("--threads", "0"),
        ("--timeout", "0"),
        ("--timeout", "nan"),
        ("--format", "xml"),
    ] {
        run(&["solve", "x", flag, value]).refused(2, flag);
    }
}

#[test]
fn a_syntax_error_points_at_its_place() {
    let run = feed(&["solve", "--file", "-"], "# title\nx^2 + $ - 1\n");
    let lines: Vec<&str> = run.err.lines().collect();
    assert_eq!(lines[1].find('$').unwrap(), lines[2].find('^').unwrap());
    run.refused(2, "line 2");
}

#[test]
fn a_limit_exits_with_three() {
    run(&["solve", "x^1000001"]).refused(3, "limit");
    run(&["solve", "x^65 - 1", "--method", "elimination"]).refused(3, "64");
    run(&["solve", "x", "--digits", "99999999999999999999999"]).refused(3, "limit");
    run(&["solve", "x", "--eps", "1e-999999999"]).refused(3, "limit");
    for subcommand in ["solve", "factor"] {
        feed(&[subcommand, "--batch", "--digits", "10000001"], "x\n").refused(3, "limit");
    }
}

#[test]
fn a_timeout_stops_the_solver() {
    let arguments = ["solve", ENDLESS, "--digits", "30000", "--timeout", "0.2"];
    run(&arguments).refused(3, "timed out after 0.2 s");
}

#[test]
fn a_timeout_stops_the_wait_for_input() {
    let mut child = start(&["solve", "--file", "-", "--timeout", "0.1"]);
    let _kept_open = child.stdin.take();
    let output = child.wait_with_output().unwrap();
    assert_eq!(output.status.code(), Some(3));
    assert_eq!(output.stderr, b"error: timed out after 0.1 s\n");
}

#[test]
fn a_closed_pipe_ends_the_command_quietly() {
    let mut child = start(&["solve", "x^2 - 2", "--digits", "200000"]);
    let mut first = [0; 4];
    child.stdout.take().unwrap().read_exact(&mut first).unwrap();
    let output = child.wait_with_output().unwrap();
    assert_eq!(&first, b"-1.4");
    assert_eq!((output.status.code(), output.stderr), (Some(0), vec![]));
}

#[cfg(target_os = "linux")]
#[test]
fn output_that_cannot_be_written_is_an_error() {
    for flags in [&[][..], &["--batch"]] {
        let mut command = std::process::Command::new(crate::BINARY);
        let full = fs::File::options().write(true).open("/dev/full").unwrap();
        let output = command
            .args(["solve", "x"])
            .args(flags)
            .stdout(full)
            .output()
            .unwrap();
        assert_eq!(output.status.code(), Some(2));
        assert!(output.stderr.starts_with(b"error: cannot write the output"));
    }
}

#[test]
fn notes_go_to_standard_error() {
    let run = feed(&["solve", "--file", "-"], "dri\n0\n1\n-3\n1\n7\n");
    assert_eq!((run.status, &*run.out), (Some(0), "3\n"));
    assert!(run.err.starts_with("note: "), "{run:?}");
}

#[test]
fn the_help_of_each_subcommand_has_an_example() {
    let overview = run(&["--help"]).text();
    for name in SUBCOMMANDS {
        let example = format!("\n  rootwise {name} ");
        assert!(overview.contains(&example), "{name}");
        assert!(run(&[name, "--help"]).text().contains(&example), "{name}");
    }
}

#[test]
fn completions_name_the_subcommands_and_flags() {
    for shell in ["bash", "zsh", "fish", "elvish", "powershell"] {
        let script = run(&["completions", shell]).text();
        for word in SUBCOMMANDS.into_iter().chain(["ascending", "digits"]) {
            assert!(script.contains(word), "{word} for {shell}");
        }
    }
}
