//! Which column has which role: the one that the user names, else the one whose heading says so.

use super::cells::{Column, Sheet};
use super::heading::{Heading, Meaning};
use super::layout::{TableLayout, position};
use super::numbers;
use super::page::choose;
use super::reading::Reading;
use super::role::Role;
use crate::error::Error;
use crate::network::notes::named;
use std::collections::BTreeMap;

/// So many of the names for trips need no remark.
const PLAIN_NAMES_FOR_TRIPS: usize = 4;

impl Sheet {
    pub fn assign_roles(
        &mut self,
        given: &BTreeMap<Role, String>,
        reading: &Reading,
    ) -> Result<(), Error> {
        if reading.layout.heading_row != Some(0) {
            self.join_lower_headings();
        }
        reading.seen.borrow_mut().headings.clone_from(&self.headings);
        let headings: Vec<Heading> = self.headings.iter().map(|text| Heading::new(text)).collect();
        // Every role is tried, so that a refusal still shows the others.
        let mut outcomes = Vec::new();
        for (&role, column) in given {
            outcomes.push(self.assign_given(role, column, reading));
        }
        for &role in reading.kind.roles() {
            if !given.contains_key(&role) {
                outcomes.push(self.guess(role, &headings, reading));
            }
        }
        outcomes.into_iter().collect()
    }

    fn assign_given(&mut self, role: Role, given: &str, reading: &Reading) -> Result<(), Error> {
        let key = role.key();
        let flag = reading.kind.flag();
        if !reading.kind.roles().contains(&role) {
            let keys = named(reading.kind.roles().iter().map(|role| role.key()));
            return Err(self.error(format!("this table has no role {key}, only {keys}")));
        }
        let index = match position(given) {
            _ if given == TableLayout::NO_COLUMN => return Ok(()),
            Some(number) if (1..=self.headings.len()).contains(&number) => number - 1,
            _ => {
                let index = choose(&self.headings, Some(given), "column", "")
                    .map_err(|cause| self.error(cause))?;
                if self.headings[index + 1..].contains(&self.headings[index]) {
                    return Err(self.error(format!(
                        "two columns are headed \"{given}\"; name one by its number, as in \
                         --{flag}-column {key}=#{}",
                        index + 1
                    )));
                }
                index
            }
        };
        if let Some(other) = self.role_of(index) {
            let name = self.name_of(index);
            let other = other.key();
            return Err(self.error(format!("{name} is named for both {other} and {key}")));
        }
        let text = &self.headings[index];
        let is_a_guessed_row = reading.layout.heading_row.is_none() && position(given).is_some();
        if is_a_guessed_row && role.is_number() && numbers::read(text, Some('.')).is_ok() {
            return Err(self.error(format!(
                "the heading of the {key} would be the number {text}; give --{flag}-heading-row, \
                 which is 0 for a table with no headings"
            )));
        }
        let heading = Heading::new(text);
        let meaning = heading.meaning(role);
        let scale = meaning.and_then(|it| it.scale).or_else(|| heading.closing_scale(role));
        if scale.is_none() && role.is_number() && (meaning.is_some() || heading.speaks_of_a_scale())
        {
            let note = format!("the numbers under \"{text}\" are taken as they are, for {key}");
            self.notes.push(self.note(note));
        }
        self.assign(role, Column { index, scale: scale.unwrap_or(1.0) }, reading);
        Ok(())
    }

    fn guess(&mut self, role: Role, headings: &[Heading], reading: &Reading) -> Result<(), Error> {
        let is_anothers = |heading: &Heading| {
            !heading.is_wholly(role) && reading.kind.roles().iter().any(|&it| heading.is_wholly(it))
        };
        let mut candidates: Vec<(usize, Meaning)> = (self.without_role())
            .filter_map(|index| Some((index, headings[index].meaning(role)?)))
            .filter(|&(index, _)| !is_anothers(&headings[index]))
            .collect();
        let best = candidates.iter().map(|(_, meaning)| doubt(role, meaning)).min();
        candidates.retain(|(_, meaning)| Some(doubt(role, meaning)) == best);
        let (index, meaning) = match candidates[..] {
            [] => return Ok(()),
            [only] => only,
            _ => {
                let columns: Vec<usize> = candidates.iter().map(|&(index, _)| index).collect();
                return Err(self.ambiguity(role, &columns, reading));
            }
        };
        if meaning.scale.is_none() && role.is_number() {
            return Err(self.not_understood(role, index, reading));
        }
        let is_unusual = role == Role::Trips && meaning.rank >= PLAIN_NAMES_FOR_TRIPS;
        if meaning.scale.is_none() || is_unusual {
            self.note_guess(role, index);
        }
        self.assign(role, Column { index, scale: meaning.scale.unwrap_or(1.0) }, reading);
        Ok(())
    }

    /// Gives a role that no heading names to the only column that could have it.
    pub fn assign_only(
        &mut self,
        role: Role,
        columns: &[usize],
        reading: &Reading,
    ) -> Result<(), Error> {
        let &[index] = columns else { return Err(self.ambiguity(role, columns, reading)) };
        let heading = Heading::new(&self.headings[index]);
        let scale = heading.closing_scale(role);
        if scale.is_none() && heading.speaks_of_a_scale() {
            return Err(self.not_understood(role, index, reading));
        }
        self.note_guess(role, index);
        self.assign(role, Column { index, scale: scale.unwrap_or(1.0) }, reading);
        Ok(())
    }

    fn assign(&mut self, role: Role, column: Column, reading: &Reading) {
        let text = self.name_of(column.index);
        if column.scale != 1.0 {
            let note = format!("the numbers under \"{text}\" are multiplied by {}", column.scale);
            self.notes.push(self.note(note));
        }
        if role.is_number() && Heading::new(&text).names_a_currency() {
            let note = format!("\"{text}\" is taken to be in the network's currency");
            self.notes.push(self.note(note));
        }
        self.roles.insert(role, column);
        reading.seen.borrow_mut().columns.insert(role, column.index);
    }

    fn note_guess(&mut self, role: Role, index: usize) {
        let name = self.name_of(index);
        let key = role.key();
        self.notes.push(self.note(format_args!("the column {name} is taken for the {key}")));
    }

    fn not_understood(&self, role: Role, index: usize, reading: &Reading) -> Error {
        let key = role.key();
        let flag = reading.kind.flag();
        self.error(format!(
            "the heading \"{}\" is not understood whole, and may state a unit; convert the column \
             and head it \"{key}\", or take its numbers as they are with --{flag}-column {key}=#{}",
            self.headings[index],
            index + 1
        ))
    }

    pub fn lacks(&self, role: Role, reading: &Reading) -> Error {
        self.ambiguity(role, &[], reading)
    }

    fn ambiguity(&self, role: Role, columns: &[usize], reading: &Reading) -> Error {
        let key = role.key();
        let flag = format!("--{}-column {key}=", reading.kind.flag());
        let names: Vec<String> = columns.iter().map(|&index| self.name_of(index)).collect();
        let short_flag = if role == Role::Trips { "--table, or with " } else { "" };
        self.error(match &names[..] {
            [] => format!("it has no column for {key}; add one, or name one with {flag}HEADING"),
            [first, second, ..] if first.eq_ignore_ascii_case(second) => format!(
                "two columns are headed \"{first}\"; keep one, or name one as in {flag}#{}",
                columns[0] + 1
            ),
            _ => format!(
                "the {key} could be under any of {}; name one with {short_flag}{flag}HEADING",
                named(&names)
            ),
        })
    }

    fn role_of(&self, index: usize) -> Option<Role> {
        self.roles.iter().find(|(_, column)| column.index == index).map(|(&role, _)| role)
    }

    pub fn without_role(&self) -> impl Iterator<Item = usize> {
        (0..self.headings.len()).filter(|&index| self.role_of(index).is_none())
    }
}

/// Of several columns, the one with the least is read.
fn doubt(role: Role, meaning: &Meaning) -> impl Ord + use<> {
    let is_a_label_in_part = !role.is_number() && meaning.scale.is_none();
    // No other name for trips is surer than its like.
    let rank = match (role, meaning.rank) {
        (Role::Trips, 1..PLAIN_NAMES_FOR_TRIPS) => 1,
        (Role::Trips, PLAIN_NAMES_FOR_TRIPS..) => 2,
        (_, rank) => rank,
    };
    (is_a_label_in_part, rank, !meaning.is_bare)
}
