//! A figure for each kind of trip, as text.

use super::KINDS;

/// Reads `park_and_ride=0.05,drive=60%`. A kind that is left out is `None`.
pub fn parse_by_kind(text: &str) -> Result<[Option<f64>; 4], String> {
    let mut values = [None; 4];
    for entry in text.split(',').map(str::trim).filter(|entry| !entry.is_empty()) {
        let (key, value) = entry
            .split_once('=')
            .ok_or_else(|| format!("write \"{entry}\" as KIND=NUMBER, with a decimal point"))?;
        let kind = KINDS.iter().position(|&kind| kind == key.trim().replace('-', "_"));
        let kind = kind.ok_or_else(|| {
            format!("\"{key}\" is no kind of trip; they are {}", KINDS.join(", "))
        })?;
        let (digits, unit) =
            value.trim().strip_suffix('%').map_or((value, 1.0), |digits| (digits, 0.01));
        let number = digits.trim().parse::<f64>().ok().filter(|number| number.is_finite());
        if values[kind]
            .replace(unit * number.ok_or_else(|| format!("\"{value}\" is not a number"))?)
            .is_some()
        {
            return Err(format!("{} is given twice", KINDS[kind]));
        }
    }
    Ok(values)
}

/// What [`parse_by_kind`] reads.
pub fn spell_by_kind(values: [Option<f64>; 4]) -> String {
    KINDS
        .iter()
        .zip(values)
        .filter_map(|(kind, value)| Some(format!("{kind}={}", value?)))
        .collect::<Vec<_>>()
        .join(",")
}
