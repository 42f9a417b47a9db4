//! An appraisal as one web page that needs no other file and prints well. Names go in as text,
//! never as markup.

use super::picture;
use crate::network::snap::Snapper;
use crate::network::{Network, Settings};
use crate::report::{self, appraisal};
use crate::scene::basemap::Basemap;
use crate::scene::camera::Camera;
use crate::scene::canvas::Extent;
use crate::scene::overlay::Overlay;
use crate::scene::palette::LIGHT;
use crate::scene::thematic::{Stage, Thematic};
use crate::scene::tiles::tiles;
use crate::scene::{Layers, Scene};
use crate::study::appraisal::Appraisal;
use crate::study::comparison::{Comparison, Scenario};
use crate::words::table::Table;
use crate::words::{capitalised, counted};
use quick_xml::escape::escape;

const MAP_SIZE: [f32; 2] = [900.0, 620.0];
const MOST_ROWS: usize = 12;

/// What a page says beside its figures.
#[derive(Clone, Copy)]
pub struct Brief<'a> {
    /// With none, it asks which option is better.
    pub question: &'a str,
    pub settings: &'a Settings,
}

fn tagged(tag: &str, text: &str) -> String {
    let name = tag.split(' ').next().unwrap_or(tag);
    format!("<{tag}>{}</{name}>\n", escape(text.replace(char::is_control, " ")))
}

fn list(items: impl IntoIterator<Item = impl AsRef<str>>) -> String {
    format!(
        "<ul>\n{}</ul>\n",
        items.into_iter().map(|item| tagged("li", item.as_ref())).collect::<String>()
    )
}

/// Nothing for a table with no rows.
fn table(caption: &str, table: &Table, most_rows: usize) -> String {
    let align = |column: usize, tag: &str| {
        if table.is_numeric(column) { format!("{tag} class=\"number\"") } else { tag.to_owned() }
    };
    let headings: String = table
        .columns
        .iter()
        .enumerate()
        .map(|(column, (_, heading))| tagged(&align(column, "th"), heading))
        .collect();
    let rows = table.rows.iter().take(most_rows).map(|row| {
        format!(
            "<tr>{}</tr>\n",
            row.iter()
                .enumerate()
                .map(|(column, cell)| tagged(&align(column, "td"), &cell.grouped()))
                .collect::<String>()
        )
    });
    let more = table.rows.len().saturating_sub(most_rows);
    let rest = if more > 0 {
        tagged("p class=\"aside\"", &format!("And {}.", counted(more, "further row")))
    } else {
        String::new()
    };
    match rows.collect::<String>() {
        rows if rows.is_empty() => rows,
        rows => format!(
            "<table>\n{}<thead><tr>{headings}</tr></thead>\n<tbody>\n{rows}</tbody></table>\
             \n{rest}",
            tagged("caption", caption)
        ),
    }
}

pub fn page(findings: &crate::study::Findings, brief: Brief) -> String {
    let comparison = &findings.comparison;
    let (Comparison { base, options, .. }, network) = (comparison, &comparison.base.network);
    let question = match (brief.question.trim(), options.len()) {
        ("", 0) => "How are today's trips made?",
        ("", 1) => "What would this option change, and who gains?",
        ("", _) => "Which option is better, and who gains?",
        (question, _) => question,
    };
    let (basemap, demand) = (Basemap::new(network), &base.assignment.demand);
    let tiles = tiles(&basemap, &Snapper::new(network).origins());
    let stage = Stage { network, basemap: &basemap, tiles: &tiles, palette: &LIGHT };
    let ends =
        demand.spots(network).into_iter().flatten().map(|spot| basemap.nodes[spot.node.index()]);
    let extent = Some(Extent::of(ends))
        .filter(|ends| (0..2).all(|axis| ends.size()[axis] > basemap.extent.size()[axis] / 3.0));
    let camera = Camera::above_a_legend(extent.unwrap_or(basemap.extent), MAP_SIZE);
    let figure = |thematic: Thematic| {
        let scene = Scene {
            network,
            basemap: &basemap,
            camera: &camera,
            palette: &LIGHT,
            layers: Layers::default(),
            thematic: Some(&thematic),
        };
        format!("<figure>\n{}</figure>\n", picture::map(scene, Overlay::default(), &network.name))
    };

    let cautions = report::verdict::cautions(findings);
    let mut body = [
        tagged(
            "p class=\"aside\"",
            &format!("{}: an appraisal of {}", network.name, counted(options.len(), "option")),
        ),
        tagged("h1", question),
        tagged("p class=\"verdict\"", &report::verdict::headline(findings)),
        tagged(
            "p class=\"standing\"",
            &report::paragraph(
                std::iter::once(report::standing::sentence(demand, base.assignment.model.standing))
                    .chain(cautions),
            ),
        ),
        table(
            "Today, and what each option changes",
            &appraisal::side_by_side(comparison),
            usize::MAX,
        ),
        tagged("p class=\"aside\"", appraisal::EQUIVALENT_MINUTES),
    ]
    .concat();
    for (option, found) in options {
        body += &format!(
            "<section>\n{}</section>\n",
            option_section(base, (option, found), stage, &figure)
        );
    }
    let fit = findings.calibration.as_deref().map(|found| {
        table("The model against what was observed", &report::calibration::table(found), 40)
    });
    let notes = findings.notes.iter().map(|note| capitalised(note)).chain(network.about.clone());
    let grounds = [
        tagged("h2", "Today's lots"),
        figure(Thematic::fullness(stage, base)),
        "</section>\n<section>\n".to_owned(),
        tagged("h2", "What this rests on"),
        table(
            "Every assumption, and its standing",
            &report::assumptions::table(comparison, brief.settings),
            usize::MAX,
        ),
        fit.unwrap_or_default(),
        list(notes),
        tagged("h2", "What the model leaves out"),
        list(report::assumptions::LEFT_OUT),
        tagged("p class=\"aside\"", &credits(network)),
    ];
    let (title, style) = (
        tagged("title", &format!("{}: {question}", network.name)),
        include_str!("../../assets/report.css"),
    );
    format!(
        "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n<meta \
         name=\"viewport\" \
         content=\"width=device-width\">\n{title}<style>\n{style}</style>\n</head>\n<body>\
         \n{body}<section>\n{}</section>\n</body>\n</html>\n",
        grounds.concat()
    )
}

fn option_section(
    base: &Scenario,
    (option, found): (&Scenario, &Appraisal),
    stage: Stage,
    figure: &dyn Fn(Thematic) -> String,
) -> String {
    let mut lots = report::assignment::loads(option.loaded(), Some(base.loaded())).keeping(&[
        "name",
        "capacity",
        "full_percent",
        "before",
        "vehicles",
        "difference",
    ]);
    [lots.columns[3].1, lots.columns[4].1] = ["Vehicles before", "After"].map(str::to_owned);
    lots.rows.retain(|row| row[5].size() >= 0.5);
    lots.rows.sort_by(|a, b| b[5].size().total_cmp(&a[5].size()));
    [
        tagged("h2", &option.name),
        table("What is changed", &appraisal::changes(base, option), MOST_ROWS),
        tagged("p", &appraisal::who_gains(found)),
        figure(Thematic::gains(stage, option, found)),
        figure(Thematic::fullness(stage, option)),
        table("The lots whose use changes most", &lots.whole(), MOST_ROWS),
        table("The routes whose use changes most", &appraisal::routes(found).whole(), MOST_ROWS),
    ]
    .concat()
}

fn credits(network: &Network) -> String {
    std::iter::once(format!("Made with Parkride {}", env!("CARGO_PKG_VERSION")))
        .chain(network.credits.iter().cloned())
        .collect::<Vec<_>>()
        .join(" · ")
}
