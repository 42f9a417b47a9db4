//! A heading is understood whole, or the user is told.

use super::TableKind::{Counts, Demand, Lots, Zones};
use super::*;
use rand::seq::IndexedRandom;
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

#[test]
fn usual_headings_need_no_remark() {
    for headings in ["FromZone,ToZone,Trips", "geo_code1,geo_code2,trips", "O,D,Trips (persons)"] {
        let preview = read(Demand, &format!("{headings}\n101,102,100\n"));
        assert_read(&preview, "100 trips between 1 pair", "");
    }
    let lettered = read(Demand, "from,to,trips,a,b,c,e\n101,102,100,1,1,1,1\n");
    assert_read(&lettered, "100 trips between 1 pair", "not used: a, b, c, e");
}

#[test]
fn a_scale_is_applied() {
    for heading in [
        "Trips (thousands)",
        "trips in thousands",
        "Trips ('000)",
        "Commuters [×1000]",
        "trips\n,,(000s)",
    ] {
        let preview = read(Demand, &format!("from,to,{heading}\n101,102,1.5\n"));
        assert_read(&preview, "1,500 trips between 1 pair", "multiplied by 1000");
    }
    let lots = read(Lots, "name,lat,lon,Spaces (hundreds)\nGate,44,9,1.1\n");
    assert_read(&lots, "1 lot with 110 spaces", "multiplied by 100");
    let titled = read(Demand, "Thousands of trips\n,101,102\n101,0,2\n");
    assert_read(&titled, "2 trips between 1 pair", "\"Thousands of trips\" may state a scale");
    let zones = read(Zones, "id,lat,lon,pop (thousands),pct_cars\n1,44.4,8.9,2,50\n");
    assert_read(&zones, "1 zone", "\"pop (thousands)\" may state a scale");
    assert_eq!(zones.notes.len(), 1);
}

#[test]
fn an_unknown_unit_is_refused_until_the_user_names_the_column() {
    for (kind, role, before, heading, row) in [
        (Demand, Role::Trips, "from,to", "Trips (per year)", "101,102,5"),
        (Demand, Role::Trips, "from,to", "Trips %", "101,102,5"),
        (Lots, Role::Fee, "name,lat,lon", "Fee (per month)", "Gate,44,9,5"),
        (Counts, Role::Vehicles, "name", "Vehicles (% full)", "Dinegro,5"),
        (Zones, Role::Lon, "id,lat", "Lon (W)", "1,44,9"),
    ] {
        let text = format!("{before},{heading}\n{row}\n");
        assert_refused(&read(kind, &text), &format!("\"{heading}\" is not understood whole"));
        let named = read_with(ZONES, kind, &text, &layout(None, &[(role, heading)]));
        assert!(named.total.is_ok() && named.notes[0].contains("taken as they are"), "{heading}");
    }
}

#[test]
fn a_fee_by_the_hour_is_no_days_fee() {
    for heading in ["Fee (per hour)", "Price (€/h)", "hourly_rate", "Fee per hour"] {
        let preview = read(Lots, &format!("name,lat,lon,{heading}\nGate,44,9,2.5\n"));
        assert_eq!(preview.role_of(3), Some(Role::HourlyFee), "{heading}");
    }
    for heading in ["Fee (per day)", "Fee (€)", "Fee (£)", "price_per_day"] {
        let preview = read(Lots, &format!("name,lat,lon,{heading}\nGate,44,9,2.5\n"));
        assert!(preview.total.is_ok() && preview.role_of(3) == Some(Role::Fee), "{heading}");
    }
}

#[test]
fn a_word_added_to_a_heading_rightly_changes_nothing_or_is_reported() {
    /// These may pass in silence. None changes what a column means.
    const HARMLESS: [&str; 3] = ["in", "of", "-"];
    #[rustfmt::skip]
    const TELLING: [&str; 20] = [
        "thousands", "millions", "000", "x10", "%", "per year", "per month", "weekly", "km",
        "radians", "west", "cents", "USD", "disabled", "2019", "lorries", "≈", "千", "log", "old",
    ];
    let tables = [
        (Demand, "from,to,trips", "101,102,7"),
        (Zones, "lat,lon", "44.4,8.9"),
        (Counts, "name,vehicles,mode", "Dinegro,40,car"),
        (Lots, "name,lat,lon,capacity,fee,riders_only", "Gate,44.4,8.9,450,2.5,yes"),
    ];
    let mut random = ChaCha8Rng::seed_from_u64(21);
    for (kind, headings, row) in tables {
        let plain = read(kind, &format!("{headings}\n{row}\n"));
        assert!(plain.total.is_ok(), "{:?}", plain.total);
        for _ in 0..300 {
            let invented: String = (0..6).map(|_| random.random_range('a'..='z')).collect();
            let word =
                *[&TELLING[..], &HARMLESS, &[&invented]].concat().choose(&mut random).unwrap();
            let mut headings: Vec<String> = headings.split(',').map(str::to_owned).collect();
            let column = random.random_range(0..headings.len());
            let form = ["H W", "W H", "H (W)", "H [W]", "H_W", "H (in) W"].choose(&mut random);
            let heading = form.unwrap().replace('H', &headings[column]).replace('W', word);
            headings[column].clone_from(&heading);

            let changed = read(kind, &format!("{}\n{row}\n", headings.join(",")));
            let is_reported =
                changed.total.is_err() || changed.notes.iter().any(|note| note.contains(&heading));
            let is_same = changed.total == plain.total && changed.columns == plain.columns;
            assert!(is_reported || (is_same && HARMLESS.contains(&word)), "{heading}: {changed:?}");
        }
    }
}

#[test]
fn a_county_is_not_taken_for_another_zone_with_its_number() {
    let lodes = "w_geocode,h_geocode,S000\n040130101021001,040134226341010,70\n";
    let between = |field: &str| {
        let zones = format!("{field},lat,lon\n4013,44.43,8.95\n4014,44.41,8.93\n");
        read_with(&zones, Demand, lodes, &TableLayout::default())
    };
    assert_refused(&between("TAZ"), "census blocks need zones");
    assert_read(&between("GEOID"), "70 trips between 1 pair", "census blocks are summed");
}
