//! `solve --plot`.

use std::fs;

use crate::{ENDLESS, feed, folder, run};

#[test]
fn the_plot_is_written_beside_the_usual_answer() {
    let path = folder("plot").join("roots.svg");
    let text = run(&["solve", "x^2 + 4", "--plot", path.to_str().unwrap()]).text();
    assert_eq!(text, "-2i\n 2i\n");
    let svg = fs::read_to_string(path).unwrap();
    assert!(svg.starts_with("<svg") && svg.contains("<title>-2i</title>"));
}

#[test]
fn an_unwritable_plot_is_refused_before_the_work() {
    let folder = folder("unwritable");
    for path in [
        folder.join("missing/roots.svg"),
        folder.join("roots.png"),
        folder,
    ] {
        let arguments = [
            "solve",
            ENDLESS,
            "--digits",
            "30000",
            "--plot",
            path.to_str().unwrap(),
        ];
        run(&arguments).refused(2, "cannot write the plot");
    }
    feed(&["solve", "--batch", "--plot", "roots.svg"], "x").refused(2, "cannot be used with");
}

#[test]
fn a_run_that_fails_leaves_files_as_they_were() {
    let folder = folder("untouched");
    let (old, new) = (folder.join("old.svg"), folder.join("new.svg"));
    fs::write(&old, "x - 1").unwrap();
    let name = old.to_str().unwrap();
    run(&["solve", "0", "--plot", name]).refused(2, "zero");
    run(&["solve", "0", "--plot", new.to_str().unwrap()]).refused(2, "zero");
    run(&["solve", "--file", name, "--plot", name]).refused(2, "replace the input");
    assert_eq!(fs::read_to_string(old).unwrap(), "x - 1");
    assert!(!new.exists());
}

#[test]
fn a_quotient_is_drawn_with_its_zeros_and_its_poles_in_its_own_variable() {
    let path = folder("quotient").join("plant.svg");
    let drawn = |flags: &[&str]| {
        let start = [
            "solve",
            "(s + 2)/(s^2 + 2s + 5)",
            "--plot",
            path.to_str().unwrap(),
        ];
        run(&[&start, flags].concat()).text();
        fs::read_to_string(&path).unwrap()
    };
    let svg = drawn(&[]);
    assert_eq!(svg, drawn(&["--poles"]));
    for part in [
        ">Zeros and poles of (s + 2)/(s² + 2s + 5)<",
        ">1 zero<",
        ">2 poles<",
        ">s</tspan>",
    ] {
        assert!(svg.contains(part), "{part} is not in {svg}");
    }
    assert!(!svg.contains("logarithmic") && drawn(&["--view", "log"]).contains("logarithmic"));
    run(&["solve", "x", "--view", "log"]).refused(2, "--plot");
}
