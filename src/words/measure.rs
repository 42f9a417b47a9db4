//! The unit that totals are shown in. This is the one place that converts and words a total.
//!
//! A total is a weighted sum. Divided by the weight of time, it is the minutes that count the same
//! as the whole trip; divided by the weight of money, it is the money that does.
#![cfg_attr(not(feature = "gui"), allow(dead_code))]

use super::table::{Cell, Table};
use super::{decimals_of, minutes, money_in, rounded, trimmed};
use crate::network::{Cost, Network, Weights};
use serde::{Deserialize, Serialize};

/// By a weight that the sliders show as 0%, any total would be worth a fortune.
pub const LEAST_WEIGHT: f64 = 0.005;
/// Totals that differ by less are told as equal.
pub const LEAST_RISE: f64 = 0.005;
/// Discomfort is named as a cause of a difference when it makes at least this share of it.
const LEAST_SHARE_NAMED: f64 = 0.25;
/// A smaller difference in time would be written as 0 min.
const LEAST_TOLD_MIN: f64 = 0.05;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Unit {
    Minutes,
    Money,
    /// The paper's weighted sum.
    Points,
}

/// What one minute, and one unit of money, add to a total.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Rates {
    pub minute: f64,
    pub money: f64,
}

impl Rates {
    pub fn of(weights: Weights) -> Self {
        let weights = weights.normalised();
        Self { minute: weights.time, money: weights.money }
    }

    /// Why totals cannot be given in `unit`, if they cannot.
    pub fn lack(self, unit: Unit) -> Option<&'static str> {
        match unit {
            Unit::Minutes if self.minute < LEAST_WEIGHT => Some("Time has no weight"),
            Unit::Money if self.money < LEAST_WEIGHT => Some("Money has no weight"),
            _ => None,
        }
    }
}

/// A table's column of totals: its key, and its heading before the unit.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum TotalColumn {
    Whole(&'static str, &'static str),
    /// A part of the total beside it, whose heading names the unit for both.
    Part(&'static str, &'static str),
}

#[derive(Clone, Debug, PartialEq)]
pub struct Measure {
    pub unit: Unit,
    rates: Rates,
    /// The total that one of the unit makes.
    per_unit: f64,
    currency: Option<String>,
    /// Whether a weighted sum stands with no unit, as on the command line.
    pub is_bare: bool,
}

impl Measure {
    /// In `wanted`, or else in the first of minutes, money and points that is to be had.
    pub fn new(network: &Network, rates: Rates, wanted: Unit) -> Self {
        let mut units = [wanted, Unit::Minutes, Unit::Money].into_iter();
        let unit = units.find(|&unit| rates.lack(unit).is_none()).unwrap_or(Unit::Points);
        let per_unit = match unit {
            Unit::Minutes => rates.minute,
            Unit::Money => rates.money,
            Unit::Points => 1.0,
        };
        Self { unit, rates, per_unit, currency: network.currency.clone(), is_bare: false }
    }

    /// The command line's weighted sum.
    pub fn bare() -> Self {
        let rates = Rates { minute: 0.0, money: 0.0 };
        Self { unit: Unit::Points, rates, per_unit: 1.0, currency: None, is_bare: true }
    }

    /// The command line's equivalent minutes, where `minute` is the total of one. With no weight on
    /// time, its weighted sum.
    pub fn minutes_or_bare(minute: f64) -> Self {
        if minute <= 0.0 {
            return Self::bare();
        }
        let rates = Rates { minute, money: 0.0 };
        Self { unit: Unit::Minutes, rates, per_unit: minute, ..Self::bare() }
    }

    /// The same unit, for a study's figures. Those are kept in equivalent minutes, if time has any
    /// weight.
    pub fn reading_minutes(&self) -> Self {
        let minute = if self.rates.minute > 0.0 { self.rates.minute } else { 1.0 };
        Self { per_unit: self.per_unit / minute, ..self.clone() }
    }

    pub fn value(&self, total: f64) -> f64 {
        total / self.per_unit
    }

    /// "min", "EUR" or "points".
    pub fn symbol(&self) -> &str {
        match self.unit {
            Unit::Minutes => "min",
            Unit::Money => self.currency.as_deref().unwrap_or("money"),
            Unit::Points if self.is_bare => "",
            Unit::Points => "points",
        }
    }

    /// What follows a number: " min".
    pub fn suffix(&self) -> String {
        format!(" {}", self.symbol()).trim_end().to_owned()
    }

    /// "equivalent minutes", for a title.
    pub fn name(&self) -> String {
        match self.unit {
            Unit::Minutes => "equivalent minutes".to_owned(),
            Unit::Money => format!("equivalent {}", self.symbol()),
            Unit::Points if self.is_bare => "generalized cost".to_owned(),
            Unit::Points => "points".to_owned(),
        }
    }

    /// "Worth, min", for a column or an axis.
    pub fn heading(&self, figure: &str) -> String {
        format!("{figure}, {}", self.symbol())
    }

    /// "56 min", "€16.08" or "11.26 points".
    pub fn amount(&self, total: f64) -> String {
        let value = self.value(total);
        match self.unit {
            Unit::Minutes if value.abs() < LEAST_TOLD_MIN => format!("{} min", trimmed(value, 2)),
            Unit::Minutes => minutes(value),
            Unit::Money => self.money(value),
            Unit::Points => rounded(value, 2) + &self.suffix(),
        }
    }

    /// "1204 equivalent minutes": a sum over many trips, to the whole unit.
    pub fn sum(&self, total: f64) -> String {
        let number = trimmed(self.value(total), 0);
        match self.symbol() {
            "" => number,
            _ => format!("{number} {}", self.name()),
        }
    }

    /// "3 min worse", "3 min better" or "just as good", for a total that is higher by `rise`.
    pub fn margin(&self, rise: f64) -> String {
        if rise.abs() < LEAST_RISE {
            return "just as good".to_owned();
        }
        let side = match (rise > 0.0, self.is_bare) {
            (true, true) => "dearer",
            (false, true) => "cheaper",
            (true, false) => "worse",
            (false, false) => "better",
        };
        format!("{} {side}", self.amount(rise.abs()))
    }

    /// "3 min worse: €1.20 cheaper, 7 min slower", for a trip of `cost` whose total is higher by
    /// `rise` than that of a trip of `other`.
    pub fn difference(&self, rise: f64, cost: Cost, other: Cost) -> String {
        let more_money = cost.money - other.money;
        let more_min = cost.time - other.time;
        let mut causes = Vec::new();
        if self.money(more_money.abs()) != self.money(0.0) {
            let side = if more_money > 0.0 { "dearer" } else { "cheaper" };
            causes.push(format!("{} {side}", self.money(more_money.abs())));
        }
        if more_min.abs() >= LEAST_TOLD_MIN {
            let side = if more_min > 0.0 { "slower" } else { "quicker" };
            causes.push(format!("{} {side}", minutes(more_min.abs())));
        }
        let of_discomfort = rise - self.rates.money * more_money - self.rates.minute * more_min;
        if of_discomfort.abs() >= LEAST_RISE.max(LEAST_SHARE_NAMED * rise.abs()) {
            let side = if of_discomfort > 0.0 { "less" } else { "more" };
            causes.push(format!("{side} comfortable"));
        }
        match causes.is_empty() {
            true => self.margin(rise),
            false => format!("{}: {}", self.margin(rise), causes.join(", ")),
        }
    }

    /// `table`, with these of its columns in the unit. A column of whole numbers stays whole.
    pub fn table(&self, table: &Table, totals: &[TotalColumn]) -> Table {
        let mut table = table.clone();
        for &total in totals {
            let (key, heading) = match total {
                TotalColumn::Whole(key, figure) => (key, self.heading(figure)),
                TotalColumn::Part(key, heading) => (key, heading.to_owned()),
            };
            let Some(column) = table.columns.iter().position(|column| column.0 == key) else {
                continue;
            };
            table.columns[column].1 = heading;
            for row in &mut table.rows {
                if let Cell::Number(value, decimals) | Cell::Change(value, decimals) =
                    &mut row[column]
                {
                    *value = self.value(*value);
                    *decimals = self.decimals().min(*decimals);
                }
            }
        }
        table
    }

    fn decimals(&self) -> usize {
        match self.unit {
            Unit::Minutes => 1,
            Unit::Money => decimals_of(self.symbol()),
            Unit::Points => 2,
        }
    }

    fn money(&self, amount: f64) -> String {
        money_in(self.currency.as_deref(), amount)
    }
}

#[cfg(test)]
mod tests;
