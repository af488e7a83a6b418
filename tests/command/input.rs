//! Input at the limits, and the command's own output as input.

use super::{folder, run};

#[cfg(target_os = "linux")]
#[test]
fn what_is_past_a_limit_is_refused_without_spending_the_memory() {
    let file = folder("limits").join("input");
    let brackets = "(".repeat(100_000);
    let pol = "dri\n0\n100000000000\n1\n";
    for text in ["(x+3)^999999", "9^9^9", "1e999999999", &brackets, pol] {
        std::fs::write(&file, text).unwrap();
        let script = r#"ulimit -v 2000000; exec "$0" solve --file "$1""#;
        let mut shell = std::process::Command::new("sh");
        let output = shell
            .args(["-c", script, super::BINARY])
            .arg(&file)
            .output()
            .unwrap();
        assert_eq!(output.status.code(), Some(3), "{text:.20}");
        assert!(String::from_utf8_lossy(&output.stderr).contains("limit of"));
    }
}

#[cfg(target_os = "linux")]
#[test]
fn an_exact_root_of_a_sparse_polynomial_is_proven_in_little_memory() {
    // 1 + i√3 is a root, and the quotient by its factor would take 220 MB.
    let script =
        r#"ulimit -v 150000; exec "$0" count "x^60000-2^60000" --in box:1,3,-3,3 --threads 1"#;
    let mut shell = std::process::Command::new("sh");
    let output = shell.args(["-c", script, super::BINARY]).output().unwrap();
    let text = String::from_utf8_lossy(&output.stdout);
    assert_eq!(text, "19999 inside, 2 on the edge, 39999 outside\n");
}

#[test]
fn a_file_past_the_limit_is_refused_unread() {
    let path = folder("large").join("input");
    let file = std::fs::File::create(&path).unwrap();
    file.set_len((1 << 30) + 1).unwrap();
    let refusal = run(&["solve", "--file", path.to_str().unwrap()]);
    std::fs::remove_file(&path).unwrap();
    refusal.refused(3, "1 GiB");
}

#[test]
fn printed_roots_read_back_in_every_format() {
    let polynomial = "(x + 3.7)^3 (x - 2i) (x - 1e-40 + 1e40i) (x - 1e-40 + 1e40i)";
    let expected = ["-3.7", "-3.7", "-3.7", "2i", "1e-40-1e40i", "1e-40-1e40i"];
    let expected = expected.map(|root| rootwise::input::complex(root).unwrap());
    for format in ["text", "csv", "json"] {
        let printed = run(&["solve", polynomial, "--format", format]).text();
        assert_eq!(
            rootwise::input::roots(printed.as_bytes(), &Default::default()).unwrap(),
            expected
        );
        let printed = run(&["solve", "7", "--format", format]).noted("constant");
        assert_eq!(
            rootwise::input::roots(printed.as_bytes(), &Default::default()).unwrap(),
            []
        );
    }
}
