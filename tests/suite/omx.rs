//! OMX files: every attribute is understood, harmless or reported.

use crate::naive::dice::Dice;
use crate::program::*;
use crate::tables::{all_trips, assigned};
use hdf5_pure::{AttrValue, FileBuilder};
use serde_json::Value;

const ZONES: &str = "id,lat,lon\n1,44.4365,8.8925\n2,44.4072,8.934\n";
const OWNERS: [&str; 5] = ["file", "data", "lookup", "am", "taz"];

/// A matrix `am` of zones 1 and 2, with attributes by their owner's name.
fn omx(
    cells: [f32; 4],
    lookups: &[(&str, [i32; 2])],
    given: &[(&str, &str, AttrValue)],
) -> Vec<u8> {
    let of =
        |wanted: &str| -> Vec<_> { given.iter().filter(|(owner, ..)| *owner == wanted).collect() };
    let mut file = FileBuilder::new();
    let (mut data, mut group) = (file.create_group("data"), file.create_group("lookup"));
    let matrix = data.create_dataset("am").with_f32_data(&cells).with_shape(&[2, 2]);
    for (_, name, value) in of("am") {
        matrix.set_attr(name, value.clone());
    }
    for (owner, ids) in lookups {
        let lookup = group.create_dataset(owner).with_i32_data(ids);
        for (_, name, value) in of(owner) {
            lookup.set_attr(name, value.clone());
        }
    }
    for (owner, name, value) in given {
        match *owner {
            "file" => file.set_attr(name, value.clone()),
            "data" => data.set_attr(name, value.clone()),
            "lookup" => group.set_attr(name, value.clone()),
            _ => {}
        }
    }
    file.add_group(data.finish());
    file.add_group(group.finish());
    file.finish().unwrap()
}

fn loaded(bytes: Vec<u8>) -> (Value, String) {
    let folder = Folder::new();
    let zones = folder.file("zones.csv", ZONES);
    assigned("genoa", &folder.file("trips.omx", bytes), &["--zones", &zones])
}

fn text(text: &str) -> AttrValue {
    AttrValue::String(text.to_owned())
}

#[test]
fn the_marker_of_an_empty_cell_is_no_trips() {
    let markers = [
        (99_999.0, AttrValue::F64(99_999.0)),
        (-1.0, AttrValue::I32(-1)),
        (1e20, AttrValue::F64(1e20)),
        (-9.0, text("-9")),
    ];
    for (cell, marker) in markers {
        let (result, warnings) =
            loaded(omx([0.0, 132.0, cell, 0.0], &[("taz", [1, 2])], &[("am", "NA", marker)]));
        assert_near(all_trips(&result), 132.0, 1e-6);
        assert!(warnings.contains("NA, is read as no trips, in 1 of the cells"), "{warnings}");
    }
}

#[test]
fn a_lookup_names_the_side_that_its_dim_says() {
    let (plain, _) = loaded(omx([0.0, 100.0, 7.0, 0.0], &[("taz", [1, 2])], &[]));
    let rows = ("id", "DIM", AttrValue::I64(0));
    let columns = ("other", "DIM", AttrValue::I64(1));
    for given in [vec![rows, columns.clone()], vec![columns]] {
        let lookups = [("id", [1, 2]), ("other", [2, 1])];
        let (result, _) = loaded(omx([100.0, 0.0, 0.0, 7.0], &lookups, &given));
        assert_eq!(result["trips"], plain["trips"]);
    }
}

#[test]
fn what_cannot_be_read_is_refused_with_a_remedy() {
    let folder = Folder::new();
    let zones = folder.file("zones.csv", ZONES);
    for (file, remedy) in [
        ("omx-half-floats/trips.omx", "am holds 16-bit floats; save it as"),
        ("omx-newest-hdf5/o-latest.omx", "libver=\"earliest\""),
        ("omx-newest-hdf5/o-max.omx", "libver=\"earliest\""),
    ] {
        let path = format!("{}/tests/faults/{file}", env!("CARGO_MANIFEST_DIR"));
        let message = refusal(&["assign", "genoa", "--zones", &zones, "--demand", &path]);
        assert!(message.contains(remedy), "{message}");
    }
}

#[test]
fn any_attribute_rightly_changes_nothing_or_is_reported() {
    let file =
        |given: &[(&str, &str, AttrValue)]| omx([0.0, 100.0, 7.0, 0.0], &[("taz", [1, 2])], given);
    let (plain, _) = loaded(file(&[]));
    for seed in 0..60 {
        let mut dice = Dice::new(seed, 0);
        let owner = dice.pick(&OWNERS);
        let invented: String = (0..6).map(|_| dice.pick(&['a', 'N', 'é', '_', '2'])).collect();
        let name = dice.pick(&["NA", "DIM", "SHAPE", "TITLE", "CLASS", "scale_factor", &invented]);
        let value = dice.pick(&[
            AttrValue::F64(0.5),
            AttrValue::I32(1_000),
            AttrValue::I32Array(vec![2, 3]),
            text("thousands"),
        ]);
        // A marker that no cell holds is understood, and changes nothing.
        let is_marker =
            (owner, name) == ("am", "NA") && matches!(value, AttrValue::F64(_) | AttrValue::I32(_));
        let (result, warnings) = loaded(file(&[(owner, name, value)]));
        assert_eq!(result["trips"], plain["trips"], "seed {seed}");
        let is_reported = warnings.contains(&format!("not used: {name} = "));
        assert_eq!(is_reported, !is_marker && name != "CLASS", "seed {seed}: {warnings}");
    }
}
