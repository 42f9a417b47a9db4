//! Tests of the product as its users meet it: the program and the library. One binary links
//! fastest.

mod agreement;
mod area;
mod bad_input;
mod cities;
mod coordinate_systems;
mod exchange;
mod formats;
mod genoa;
mod importing;
mod installed;
mod known_answers;
mod layers;
mod library;
mod mutations;
mod naive;
mod naive_valley;
mod omx;
#[cfg(unix)]
mod outputs;
mod planning;
mod positions;
mod program;
mod random_clock_questions;
mod random_map_questions;
mod random_questions;
mod report;
mod saving;
mod studies;
mod study;
mod tables;
mod validation;
mod verdict;
mod workbooks;
mod zone_files;
mod zones;
