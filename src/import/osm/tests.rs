//! Prices, limits and hours are understood whole, or reported.

use super::charges::{self, Charge};
use super::hours::Moment;
use super::parking_terms::Reader;
use super::tags::Tags;
use super::{prices, unread};
use crate::import::car_park::Fee;
use rand::seq::IndexedRandom;
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

/// Each with what 30 minutes, 2 hours and 8 hours cost on a Wednesday.
const CHARGES: [(&str, [f64; 3]); 22] = [
    ("3 GBP", [3.0, 3.0, 3.0]),
    ("1.00_GBP/hour", [1.0, 2.0, 8.0]),
    ("1,50 € pro Stunde", [1.5, 3.0, 12.0]),
    ("1,20 € l'ora", [1.2, 2.4, 9.6]),
    ("50p/h", [0.5, 1.0, 4.0]),
    ("1,200 JPY per day", [1200.0; 3]),
    ("0,50 €/30 min, 4 €/day", [0.5, 2.0, 4.0]),
    ("0.02 EUR/minute", [0.6, 2.4, 9.6]),
    ("1 EUR first hour; 2 EUR/hour", [1.0, 3.0, 15.0]),
    ("First hour free, then $2 an hour", [0.0, 2.0, 14.0]),
    ("1.50 EUR/hour, min. 0.50 EUR", [1.5, 3.0, 12.0]),
    ("1 EUR/hour; minimum 3 EUR", [3.0, 3.0, 8.0]),
    ("2 EUR/hour max 9 EUR", [2.0, 4.0, 9.0]),
    ("2 EUR/hour; 1 EUR/hour/disabled", [2.0, 4.0, 16.0]),
    ("1 EUR/motorcycle/hour; 2 EUR/motorcar/hour; 9 EUR/hgv", [2.0, 4.0, 16.0]),
    ("0 EUR/30 minutes; 2 EUR/hour", [0.0, 4.0, 16.0]),
    ("0.50 EUR/1 hour; 2 EUR/2 hours; 6 EUR/4 hours; 15 EUR/day", [0.5, 2.0, 15.0]),
    ("1 hour: £2; 3 hours: £4; 24 hours: £15", [2.0, 4.0, 15.0]),
    ("0.50 EUR/30 min; 2 EUR/hour", [0.5, 4.0, 16.0]),
    ("5 EUR/day; 40 EUR/month", [5.0; 3]),
    ("2 EUR/hour @ (Mo-Fr 08:00-18:00); 1 EUR/day @ (Su)", [2.0, 4.0, 16.0]),
    ("1 EUR/hour; 2 EUR/hour @ Mo-Fr", [2.0, 4.0, 16.0]),
];

/// A Wednesday.
fn moment() -> Moment {
    Moment::morning_of(None)
}

fn tags(key: &str, value: &str) -> Tags {
    Tags::new([(key, value)].into_iter())
}

/// All that a car park's tag is taken to say; `None` if it is reported.
fn reading(key: &str, value: &str) -> Option<String> {
    let tags = tags(key, value);
    let mut reader = Reader::new(&tags, moment(), false);
    let terms = reader.terms();
    reader.doubts.is_empty().then(|| format!("{terms:?}"))
}

fn fee(key: &str, value: &str) -> Fee {
    Reader::new(&tags(key, value), moment(), false).terms().unwrap().fee
}

#[test]
fn a_charge_prices_each_stay() {
    for (text, expected) in CHARGES {
        let price = |stay_min: f64| match fee("charge", text) {
            Fee::Known(price) => price,
            Fee::Tariff(steps) => {
                steps.iter().find(|step| stay_min <= step.up_to_min).unwrap().price
            }
            other => panic!("{text} is {other:?}"),
        };
        assert_eq!([30.0, 120.0, 480.0].map(price), expected, "{text}");
        assert!(reading("charge", text).is_some(), "{text}");
    }
}

#[test]
fn a_price_that_is_not_understood_whole_gets_the_estimate_and_is_reported() {
    let texts = [
        "First 2 hours, 20p.",
        "1 EUR first hour",
        "0 EUR/30 minutes",
        "40 EUR/month",
        "2 EUR/hour; ask inside",
        "2 EUR/hour; 3 EUR/hour",
        "2 EUR/hour; 5 EUR",
        "2 EUR/hour; 9 CHF/day",
        "2 EUR max 3 hours",
        "2 EUR/hour @ (wet)",
        "1-2 EUR/hour",
        "-2 EUR",
        "1.500 EUR",
        "1.2.3 JPY",
        "2 EUR/km",
    ];
    for (key, text) in texts.into_iter().flat_map(|text| [("charge", text), ("fee", text)]) {
        assert_eq!((fee(key, text), reading(key, text)), (Fee::Charged, None), "{key}={text}");
    }
}

#[test]
fn a_key_or_a_condition_that_is_not_followed_is_reported() {
    let unread = [
        ("fee:amount", "3"),
        ("fee:conditional", "no on Sundays"),
        ("fee:conditional", "no @ (stay > 2 hours)"),
        ("fee:conditional", "no @ (stay < 2 hours AND customers)"),
        ("fee:conditional", "no @ (Sa and We)"),
        ("charge:conditional", "2 EUR @ (12:00-14:00)"),
        ("access:conditional", "closed at night"),
    ];
    for (key, text) in unread {
        assert_eq!(reading(key, text), None, "{key}={text}");
    }
    assert_eq!(fee("fee:motorcar", "no"), Fee::Known(0.0));
    assert!(reading("charge:hgv", "ask").is_some());
}

#[test]
fn a_duration_is_read_whole() {
    let texts = ["1 hour", "90 min", "1 h 30 min", "1h30", "02:30", "2 days", "2", "120"];
    let minutes = [60.0, 90.0, 90.0, 90.0, 150.0, 2880.0, 120.0, 120.0];
    assert_eq!(texts.map(prices::duration_min), minutes.map(Some));
    let texts = ["15", "2 hours no return", "2-3 hours", "2 dogs", "1 hour; 2 hours", "0 min"];
    assert_eq!(texts.map(prices::duration_min), [None; 6]);
}

#[test]
fn a_toll_is_read_whole() {
    let texts = ["£0.10/km", "3 EUR/motorcar; 9 EUR/hgv", "9 EUR/hgv", "from 3 EUR", "3 EUR/year"];
    let unknown = Some(Charge::Unknown);
    assert_eq!(
        texts.map(|text| charges::read(text, 0, moment())),
        [Some(Charge::PerKm(0.1)), Some(Charge::Once(3.0)), None, unknown, unknown]
    );
}

/// Puts in a word at any place: one that qualifies a value, or random letters. The grammars' own
/// words are at most changes of meaning, and are tested above.
fn with_a_word(text: &str, random: &mut ChaCha8Rng) -> String {
    const WORDS: &str = "not except only after from about weekends night summer customers Kunden \
                         abends festivi ночью 夜間 additional half extra plus ? * % & ~";
    let words: Vec<&str> = WORDS.split(' ').collect();
    let word = match random.random() {
        true => (*words.choose(random).unwrap()).to_owned(),
        false => (0..random.random_range(5..9)).map(|_| random.random_range('a'..='z')).collect(),
    };
    let places: Vec<usize> = (0..=text.len()).filter(|&at| text.is_char_boundary(at)).collect();
    let (before, after) = text.split_at(*places.choose(random).unwrap());
    format!("{before} {word} {after}")
}

#[test]
fn any_word_added_to_a_car_parks_terms_is_reported() {
    let others = [
        ("fee", "yes"),
        ("fee", "no"),
        ("fee", "Mo-Fr 08:00-18:00"),
        ("fee", "2 EUR/hour"),
        ("fee:conditional", "no @ (stay < 2 hours)"),
        ("fee:conditional", "yes @ (Mo-Fr 08:00-18:00)"),
        ("charge:conditional", "4 EUR/day @ (Mo-Fr)"),
        ("maxstay", "1 h 30 min"),
        ("maxstay:conditional", "2 hours @ (Mo-Sa 08:00-18:00)"),
        ("opening_hours", "24/7; 22:00-06:00 off"),
        ("opening_hours", "Apr-Oct: Mo-Fr 07:00-12:00,14:00+; Su[1],PH off || Sa 9-12"),
    ];
    let mut random = ChaCha8Rng::seed_from_u64(21);
    for (key, text) in CHARGES.map(|(text, _)| ("charge", text)).into_iter().chain(others) {
        assert!(reading(key, text).is_some(), "{key}={text}");
        for _ in 0..300 {
            let changed = with_a_word(text, &mut random);
            assert_eq!(reading(key, &changed), None, "{key}={changed}");
        }
    }
}

#[test]
fn a_word_in_another_days_price_changes_nothing_or_is_reported() {
    let text = "1 EUR/day @ (Su); 4 EUR/day @ (Mo-Fr); 2 EUR/day @ (Sa)";
    let right = reading("charge:conditional", text).unwrap();
    let mut random = ChaCha8Rng::seed_from_u64(22);
    for _ in 0..1000 {
        let changed = with_a_word(text, &mut random);
        let found = reading("charge:conditional", &changed);
        assert!(found.is_none_or(|found| found == right), "{changed}");
    }
}

#[test]
fn any_word_added_to_a_roads_toll_or_hours_is_reported() {
    let values = [
        ("charge", "2,50 EUR/motorcar; 5 EUR/hgv"),
        ("charge:conditional", "4 EUR @ (07:00-09:00)"),
        ("toll", "no"),
        ("opening_hours", "Mo-Fr 06:00-22:00"),
    ];
    let mut random = ChaCha8Rng::seed_from_u64(23);
    for (key, text) in values {
        assert!(unread::reasons(&tags(key, text), moment()).is_empty(), "{text}");
        for _ in 0..300 {
            let changed = with_a_word(text, &mut random);
            assert!(!unread::reasons(&tags(key, &changed), moment()).is_empty(), "{changed}");
        }
    }
}
