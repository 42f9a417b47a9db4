//! What the window works with. Nothing here draws, or sends a message.

pub mod autosave;
pub mod bands;
pub mod city;
pub mod command;
pub mod document;
pub mod engine;
pub mod export;
pub mod hints;
pub mod index;
pub mod job;
pub mod pointing;
pub mod purpose;
pub mod stated_price;
pub mod table_file;
pub mod tool;
pub mod workspace;
