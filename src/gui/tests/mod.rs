//! The window, driven as a person would drive it, with assertions on what it shows.

mod asking;
mod city;
mod clock;
mod departures;
mod driver;
mod files;
mod importing;
mod monkey;
mod planning;
mod safety;
mod studying;
