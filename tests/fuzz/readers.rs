//! Fuzzes the reader that the variable `READER` names. docs/architecture.md has the command.
#![no_main]

use parkride::fuzzing;
use std::sync::LazyLock;

static READER: LazyLock<fn(&[u8]) -> bool> =
    LazyLock::new(|| match std::env::var("READER").as_deref() {
        Ok("network_file") => fuzzing::network_file,
        Ok("compact_body") => fuzzing::compact_body,
        Ok("sheets") => fuzzing::sheets,
        Ok("zones") => fuzzing::zones,
        Ok("study") => fuzzing::study,
        Ok("values") => fuzzing::values,
        Ok("import") => fuzzing::import,
        Ok("download") => fuzzing::download,
        _ => panic!(
            "set READER to network_file, compact_body, sheets, zones, study, values, import or \
             download"
        ),
    });

libfuzzer_sys::fuzz_target!(init: fuzzing::hush_guarded_panics(), |bytes: &[u8]| {
    READER(bytes);
});
