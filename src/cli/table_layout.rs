//! The flags that say how a table is laid out: the same three for each kind of table.

use crate::exchange::sheet::{Role, TableKind, TableLayout, parse_column};
use clap::{Arg, ArgAction, ArgMatches, Args, Command, FromArgMatches, value_parser};

const HELP_HEADING: &str = "Tables whose layout is not guessed";
const KINDS: [TableKind; 4] =
    [TableKind::Demand, TableKind::Zones, TableKind::Counts, TableKind::Lots];
/// For each kind: its sheet, its heading row and its columns.
const FLAGS: [[&str; 3]; 4] = [
    ["demand-sheet", "demand-heading-row", "demand-column"],
    ["zones-sheet", "zones-heading-row", "zones-column"],
    ["counts-sheet", "counts-heading-row", "counts-column"],
    ["lots-sheet", "lots-heading-row", "lots-column"],
];

pub struct LayoutFlags<const KIND: usize>(pub TableLayout);

pub type DemandLayout = LayoutFlags<0>;
pub type ZonesLayout = LayoutFlags<1>;
pub type CountsLayout = LayoutFlags<2>;
pub type LotsLayout = LayoutFlags<3>;

impl<const KIND: usize> Args for LayoutFlags<KIND> {
    fn augment_args(command: Command) -> Command {
        let kind = KINDS[KIND];
        let [sheet, heading_row, column] = FLAGS[KIND];
        let file = kind.flag();
        let flag = |name: &'static str, value: &'static str, help: String| {
            let flag = Arg::new(name).long(name).value_name(value).help(help);
            // `matrix` names its zones by other flags.
            let flag = if kind == TableKind::Zones { flag } else { flag.requires(file) };
            flag.help_heading(HELP_HEADING)
        };
        let roles: Vec<&str> = kind.roles().iter().map(|role| role.key()).collect();
        let row_help = format!("The row of headings in the {file}, from 1; or 0 for none");
        let column_help = format!(
            "A column of the {file}, by its heading or as #3; #0 is none. Repeat the flag for each \
             of: {}",
            roles.join(", ")
        );
        command.args([
            flag(sheet, "NAME", format!("The workbook's sheet that holds the {file}")),
            flag(heading_row, "ROW", row_help).value_parser(value_parser!(u32)),
            flag(column, "ROLE=HEADING", column_help)
                .action(ArgAction::Append)
                .value_parser(move |text: &str| parse_column(kind, text)),
        ])
    }

    fn augment_args_for_update(command: Command) -> Command {
        Self::augment_args(command)
    }
}

impl<const KIND: usize> FromArgMatches for LayoutFlags<KIND> {
    fn from_arg_matches(matches: &ArgMatches) -> Result<Self, clap::Error> {
        let [sheet, heading_row, column] = FLAGS[KIND];
        let mut layout = TableLayout {
            sheet: matches.get_one(sheet).cloned(),
            heading_row: matches.get_one(heading_row).copied(),
            ..TableLayout::default()
        };
        for (role, heading) in matches.get_many::<(Role, String)>(column).into_iter().flatten() {
            if layout.columns.insert(*role, heading.clone()).is_some() {
                let cause = format!("--{column} names two columns for {}; keep one", role.key());
                return Err(clap::Error::raw(clap::error::ErrorKind::ArgumentConflict, cause));
            }
        }
        Ok(Self(layout))
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), clap::Error> {
        *self = Self::from_arg_matches(matches)?;
        Ok(())
    }
}
