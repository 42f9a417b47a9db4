//! Who may use a car park, when, for how long and at what price, on the day imported.

use super::hours::{self, Moment};
use super::parking_rates::{duration_min, rates};
use super::tags::Tags;
use crate::import::car_park::{Fee, ParkingTerms};
use crate::import::tariff::{self, DAY_MIN};
use crate::network::{Clock, OpenSpan};

pub const CAR_KEYS: [&str; 4] = ["motorcar", "motor_vehicle", "vehicle", "access"];
pub const MOTORCYCLE_KEYS: [&str; 4] = ["motorcycle", "motor_vehicle", "vehicle", "access"];
const PUBLIC: [&str; 7] =
    ["yes", "permissive", "designated", "destination", "public", "official", "unknown"];
const FREE: [&str; 4] = ["no", "free", "0", "none"];
/// A fee or a limit counts if it is in force at any of these hours.
const WORKING_HOURS: std::ops::Range<u32> = 9..17;

/// At a lot for park and ride, the customers are the passengers.
pub fn admits(value: &str, is_for_passengers: bool) -> bool {
    value
        .split(';')
        .map(str::trim)
        .any(|value| PUBLIC.contains(&value) || (is_for_passengers && value == "customers"))
}

/// Reads one car park's tags, and remembers the keys that it could not.
pub struct Reader<'a> {
    pub tags: &'a Tags,
    pub moment: Moment,
    pub is_for_passengers: bool,
    pub unread: Vec<String>,
}

impl<'a> Reader<'a> {
    /// Whether the most specific of these keys lets the public in at some time of the day.
    pub fn is_public(&self, keys: &[&str]) -> bool {
        !self.admitted_spans(keys).is_empty()
    }

    /// `None` if it is closed all day.
    pub fn terms(&mut self) -> Option<ParkingTerms> {
        Some(ParkingTerms {
            open: self.open()?,
            longest_stay_min: self.longest_stay_min(),
            fee: self.fee(),
        })
    }

    fn at(&self, minute: u32) -> Moment {
        Moment { clock: Clock::from_minutes(minute), ..self.moment }
    }

    fn admitted_spans(&self, keys: &[&str]) -> Vec<OpenSpan> {
        spans_where(self.has_conditions(keys), |minute| self.admits_at(keys, minute))
    }

    fn has_conditions(&self, keys: &[&str]) -> bool {
        keys.iter().any(|key| !self.clauses(key).is_empty())
    }

    fn admits_at(&self, keys: &[&str], minute: u32) -> bool {
        let value = keys.iter().find_map(|key| self.tags.at(key, self.at(minute)));
        value.is_none_or(|value| admits(value, self.is_for_passengers))
    }

    fn clauses(&self, key: &str) -> Vec<(&'a str, &'a str)> {
        self.tags.get(&format!("{key}:conditional")).map(hours::clauses).unwrap_or_default()
    }

    /// Empty for always.
    fn open(&mut self) -> Option<Vec<OpenSpan>> {
        let stated =
            self.tags.get("opening_hours").map(|text| hours::open_spans(text, self.moment.date));
        self.unread.extend(matches!(stated, Some(None)).then(|| "opening_hours".to_owned()));
        for key in CAR_KEYS {
            let is_unread =
                self.clauses(key).iter().any(|(_, when)| hours::holds(when, self.moment).is_none());
            self.unread.extend(is_unread.then(|| format!("{key}:conditional")));
        }
        let stated = stated.flatten().unwrap_or(vec![WHOLE_DAY]);
        let is_stated =
            |minute: u32| stated.iter().any(|span| span.contains(f64::from(minute) + 0.5));
        let open = match self.has_conditions(&CAR_KEYS) {
            true => {
                spans_where(true, |minute| is_stated(minute) && self.admits_at(&CAR_KEYS, minute))
            }
            false => stated,
        };
        (!open.is_empty()).then(|| open.into_iter().filter(|&span| span != WHOLE_DAY).collect())
    }

    /// `None` if the condition is not one of time.
    fn holds_by_day(&self, condition: &str) -> Option<bool> {
        WORKING_HOURS.map(|hour| hours::holds(condition, self.at(hour * 60 + 30))).max().flatten()
    }

    /// What a key says at each working hour.
    fn values(&mut self, key: &str) -> Vec<Option<&'a str>> {
        let is_unread = |when: &str| {
            self.holds_by_day(when).is_none() && (key != "fee" || stay_bound(when).is_none())
        };
        let is_any_unread = self.clauses(key).iter().any(|(_, when)| is_unread(when));
        self.unread.extend(is_any_unread.then(|| format!("{key}:conditional")));
        WORKING_HOURS.map(|hour| self.tags.at(key, self.at(hour * 60 + 30))).collect()
    }

    fn longest_stay_min(&mut self) -> Option<f64> {
        let limits: Vec<&str> = self.values("maxstay").into_iter().flatten().collect();
        let is_read = |text: &&str| {
            duration_min(text).is_some() || ["no", "none", "unlimited"].contains(text)
        };
        self.unread.extend((!limits.iter().all(is_read)).then(|| "maxstay".to_owned()));
        limits.into_iter().filter_map(duration_min).reduce(f64::min)
    }

    fn fee(&mut self) -> Fee {
        let by_stay = self
            .clauses("fee")
            .into_iter()
            .filter_map(|(value, when)| Some((value, stay_bound(when)?)));
        let free_min = by_stay
            .filter(|(value, (is_under, _))| FREE.contains(value) == *is_under)
            .map(|(_, bound)| bound.1);
        let free_min = free_min.reduce(f64::max);
        let fees = self.values("fee");
        let is_free = |fee: &Option<&str>| {
            fee.is_some_and(|fee| {
                FREE.contains(&fee) || (fee != "yes" && self.holds_by_day(fee) == Some(false))
            })
        };
        if free_min.is_none() && fees.iter().all(is_free) {
            return Fee::Known(0.0);
        }
        let charge = self.values("charge").into_iter().flatten().next();
        let charge = self.tags.get("charge:motorcar").or(charge);
        // Some give the price as the fee.
        let priced_fee = self.tags.get("fee").filter(|fee| !fee.contains(':'));
        let rates = charge.or(priced_fee).map(rates).unwrap_or_default();
        self.unread.extend((charge.is_some() && rates.is_empty()).then(|| "charge".to_owned()));
        let is_garage = self.tags.is("parking", &["multi-storey", "underground"]);
        match (&rates[..], free_min) {
            ([rate], None) if rate.period_min == DAY_MIN => Fee::Known(rate.price),
            ([_, ..], _) => Fee::Tariff(tariff::of_rates(&rates, free_min.unwrap_or(0.0))),
            ([], Some(free_min)) if free_min >= tariff::USUAL_STAY_MIN => Fee::FreeUpTo(free_min),
            _ if charge.is_some()
                || free_min.is_some()
                || is_garage
                || fees.iter().any(Option::is_some) =>
            {
                Fee::Charged
            }
            _ => Fee::Unstated,
        }
    }
}

const STEP_MIN: u32 = 5;
const WHOLE_DAY: OpenSpan =
    OpenSpan { from: Clock::from_minutes(0), to: Clock::from_minutes(24 * 60) };

/// The spans in which a test holds, tried every few minutes if it varies. One across midnight
/// wraps.
fn spans_where(varies: bool, holds: impl Fn(u32) -> bool) -> Vec<OpenSpan> {
    if !varies {
        return holds(0).then_some(WHOLE_DAY).into_iter().collect();
    }
    let minutes: Vec<u32> =
        (0..24 * 60).step_by(STEP_MIN as usize).filter(|&minute| holds(minute)).collect();
    let span = |run: &[u32]| OpenSpan {
        from: Clock::from_minutes(run[0]),
        to: Clock::from_minutes(run[run.len() - 1] + STEP_MIN),
    };
    let mut spans: Vec<OpenSpan> = minutes.chunk_by(|a, b| a + STEP_MIN == *b).map(span).collect();
    if let [first, .., last] = &mut spans[..]
        && (first.from, last.to) == (WHOLE_DAY.from, WHOLE_DAY.to)
    {
        last.to = first.to;
        spans.remove(0);
    }
    spans
}

/// From "stay < 2 hours": whether it means shorter stays, and the minutes.
fn stay_bound(condition: &str) -> Option<(bool, f64)> {
    let rest = condition.trim().strip_prefix("stay")?.trim_start();
    Some((rest.starts_with('<'), duration_min(rest)?))
}
