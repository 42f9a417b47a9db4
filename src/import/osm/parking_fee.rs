//! What a car park charges a car, and how long it lets one stay, on the day imported.

use super::hours;
use super::parking_terms::Reader;
use super::prices::{self, duration_min, parking};
use super::rules::NAMES;
use crate::import::car_park::Fee;
use crate::import::tariff::USUAL_STAY_MIN;

const CAR: usize = 0;
const FREE: [&str; 4] = ["no", "free", "0", "none"];
const UNLIMITED: [&str; 3] = ["no", "none", "unlimited"];
/// The ends of keys that state no rule, such as `fee:note`.
const REMARKS: [&str; 6] = ["note", "description", "url", "website", "source", "check_date"];
/// A fee or a limit counts if it is in force at any of these hours.
const WORKING_HOURS: std::ops::Range<u32> = 9..17;

fn working_minutes() -> impl Iterator<Item = u32> {
    WORKING_HOURS.map(|hour| hour * 60 + 30)
}

/// A family's keys that speak of a car, the most specific first.
fn car_keys(family: &str) -> Vec<String> {
    NAMES[CAR].iter().map(|name| format!("{family}:{name}")).chain([family.to_owned()]).collect()
}

impl<'a> Reader<'a> {
    pub(super) fn longest_stay_min(&mut self) -> Option<f64> {
        let mut limits_min = Vec::new();
        for text in self.values("maxstay").into_iter().flatten() {
            match duration_min(text) {
                Some(minutes) => limits_min.push(minutes),
                None if UNLIMITED.contains(&text) => {}
                None => self.note_unread("maxstay"),
            }
        }
        limits_min.into_iter().reduce(f64::min)
    }

    pub(super) fn fee(&mut self) -> Fee {
        let clauses = car_keys("fee").into_iter().flat_map(|key| self.clauses(&key));
        let free_min = clauses.filter_map(free_stay_min).reduce(f64::max);
        let fees = self.values("fee");
        let charges: Vec<&str> = self.values("charge").into_iter().flatten().collect();
        let mut is_free = free_min.is_none();
        // Some give the price as the fee.
        let mut priced_fee = None;
        for &fee in &fees {
            let is_due = fee.and_then(|text| self.is_due(text));
            is_free &= is_due == Some(false);
            if is_due.is_none() {
                priced_fee = priced_fee.or(fee);
            }
        }
        if is_free {
            let is_always_free =
                self.tags.is("fee", &FREE) && self.tags.get("fee:conditional").is_none();
            if is_always_free && !charges.is_empty() {
                self.doubts.insert("`fee` says free, so their `charge` is not used".to_owned());
            }
            return Fee::Known(0.0);
        }
        let mut stated = |key, text| self.stated_fee(key, text, free_min.unwrap_or(0.0));
        let by_fee = priced_fee.and_then(|text| stated("fee", text));
        let known = charges.first().map_or(by_fee, |text| stated("charge", text));
        let is_charged = !charges.is_empty()
            || fees.iter().any(Option::is_some)
            || self.tags.is("parking", &["multi-storey", "underground"]);
        known.unwrap_or(match free_min {
            Some(free_min) if free_min >= USUAL_STAY_MIN => Fee::FreeUpTo(free_min),
            Some(_) => Fee::Charged,
            None if is_charged => Fee::Charged,
            None => Fee::Unstated,
        })
    }

    /// From "yes", "no" or the hours in which a fee is due.
    fn is_due(&mut self, fee: &str) -> Option<bool> {
        match fee.to_lowercase().as_str() {
            "yes" => Some(true),
            fee if FREE.contains(&fee) => Some(false),
            hours => self.holds_by_day("fee", hours),
        }
    }

    fn stated_fee(&mut self, key: &str, text: &str, free_min: f64) -> Option<Fee> {
        let prices = prices::read(text, CAR, |condition| self.holds_by_day(key, condition));
        let fee = prices.and_then(|prices| parking::fee(&prices, free_min));
        match fee {
            Some(_) => self.currencies.extend(prices::currency_codes(text)),
            None => self.note_unread(key),
        }
        fee
    }

    /// `None` if the condition is not one of time.
    fn holds_by_day(&mut self, key: &str, condition: &str) -> Option<bool> {
        let holds = working_minutes().map(|minute| hours::holds(condition, self.at(minute)));
        let holds: Vec<bool> = holds.collect::<Option<_>>()?;
        self.note_if_varying(key, &holds);
        Some(holds.contains(&true))
    }

    fn note_if_varying<T: PartialEq>(&mut self, key: &str, by_hour: &[T]) {
        if by_hour.iter().any(|value| *value != by_hour[0]) {
            self.doubts.insert(format!(
                "`{key}` varies from 09:00 to 17:00, and one rule holds all day, as an \
                 approximation"
            ));
        }
    }

    /// What a family of keys says of a car at each working hour.
    fn values(&mut self, family: &str) -> Vec<Option<&'a str>> {
        let keys = car_keys(family);
        let tags = self.tags;
        for (key, text) in tags.iter().filter(|(key, _)| key.split(':').next() == Some(family)) {
            let plain = key.strip_suffix(":conditional").unwrap_or(key);
            let is_understood = if keys.iter().any(|known| known == plain) {
                plain == key || self.are_clauses_understood(family, text)
            } else {
                plain.split(':').any(|part| prices::is_other_user(part) || REMARKS.contains(&part))
            };
            if !is_understood {
                self.note_unread(key);
            }
        }
        let value_at = |minute| keys.iter().find_map(|key| tags.at(key, self.at(minute)));
        let values: Vec<_> = working_minutes().map(value_at).collect();
        self.note_if_varying(family, &values);
        values
    }

    fn are_clauses_understood(&self, family: &str, text: &str) -> bool {
        let is_free_stay = |clause| family == "fee" && free_stay_min(clause).is_some();
        let clauses = hours::clauses(text);
        !clauses.is_empty()
            && clauses
                .into_iter()
                .all(|clause| hours::holds(clause.1, self.moment).is_some() || is_free_stay(clause))
    }
}

/// From "no @ stay < 2 hours" or "yes @ stay > 2 hours".
fn free_stay_min((fee, condition): (&str, &str)) -> Option<f64> {
    let sign = match fee {
        "yes" => '>',
        _ if FREE.contains(&fee) => '<',
        _ => return None,
    };
    let bound = condition.trim().strip_prefix("stay")?.trim_start().strip_prefix(sign)?;
    duration_min(bound.strip_prefix('=').unwrap_or(bound))
}
