//! The text of a certificate, with a line for each root, factor and box.

use super::boxes::Boxed;
use crate::algebra::GaussPoly;
use crate::control::Control;
use crate::error::Result;
use crate::number::decimal::Accuracy;
use crate::root::Root;

pub fn write(
    accuracy: Accuracy,
    roots: &[Root],
    factors: &[(GaussPoly, usize)],
    boxes: &[Boxed],
    control: &Control,
) -> Result<String> {
    let mut json = match accuracy {
        Accuracy::Digits(digits) => format!(r#"{{"version":1,"digits":{digits}"#),
        Accuracy::Places(places) => format!(r#"{{"version":1,"places":{places}"#),
    };
    let mut list = |name: &str, entries: &mut dyn Iterator<Item = String>| {
        json += &format!(",\n\"{name}\":[");
        for (k, entry) in entries.enumerate() {
            control.check()?;
            json += if k == 0 { "\n " } else { ",\n " };
            json += &entry;
        }
        json.push(']');
        Result::<()>::Ok(())
    };
    list("roots", &mut roots.iter().map(root))?;
    list("factors", &mut factors.iter().map(factor))?;
    list("boxes", &mut boxes.iter().map(place))?;
    Ok(json + "}\n")
}

fn root(root: &Root) -> String {
    let (re, im, multiplicity, real) = (root.re(), root.im(), root.multiplicity(), root.is_real());
    format!(r#"{{"re":"{re}","im":"{im}","multiplicity":{multiplicity},"real":{real}}}"#)
}

fn factor((g, multiplicity): &(GaussPoly, usize)) -> String {
    let descending = g.coefficients().iter().rev();
    let pairs: Vec<_> = descending
        .map(|c| format!(r#"["{}","{}"]"#, c.re, c.im))
        .collect();
    let pairs = pairs.join(",");
    format!(r#"{{"multiplicity":{multiplicity},"coefficients":[{pairs}]}}"#)
}

fn place(root: &Boxed) -> String {
    let [re, im] = [0, 1].map(|k| match &root.exact[k] {
        Some(value) => format!(r#""{value}""#),
        None => format!(r#"["{}",{},{}]"#, root.centre[k], root.radius, root.unit),
    });
    format!(r#"{{"factor":{},"re":{re},"im":{im}}}"#, root.factor)
}
