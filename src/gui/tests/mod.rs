//! The window, driven as a person would drive it, with assertions on what it shows.

mod area;
mod asking;
mod bands;
mod city;
mod clock;
mod departures;
mod driver;
mod files;
mod first_screen;
mod full_lots;
mod importing;
mod layout;
mod map;
mod monkey;
mod names;
mod paper;
mod plan;
mod planning;
mod routes;
mod safety;
mod study_safety;
mod studying;
mod tables;
mod totals;
mod verdict;
