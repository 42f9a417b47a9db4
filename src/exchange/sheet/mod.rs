//! Tables as people save them: any common encoding, delimiter and decimal mark, headings in any
//! case or order, a title above them, totals and footnotes below. What cannot be guessed, the user
//! says in a [`TableLayout`].

pub mod asides;
mod cells;
mod columns;
mod heading;
mod layout;
pub mod numbers;
mod opening;
pub mod page;
pub mod reading;
mod records;
mod role;
pub mod search;
pub mod workbook;

pub use cells::{Row, Sheet};
pub use heading::{counts_in_multiples, folded};
pub use layout::{TableLayout, parse_column};
pub use opening::missing_headings;
pub use reading::Reading;
pub use role::{Role, TableKind};
pub use search::fits;
