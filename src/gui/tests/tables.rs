use super::driver::Window;
use crate::exchange::sheet::Role;
use crate::gui::model::purpose::{PlanFile, Purpose};
use crate::gui::state::file_dialog::FileDialog;
use crate::study::DemandSource;
use eframe::egui::{Key, Modifiers};
use tempfile::TempDir;

const DEMAND: &str =
    "Survey of May\nfrom,to,trips,evening\ncornigliano,dinegro,120,45\nTotal,,120,45\n";

fn file(folder: &TempDir, name: &str, text: &str) -> String {
    let path = folder.path().join(name);
    std::fs::write(&path, text).unwrap();
    path.to_str().unwrap().to_owned()
}

fn opening(button: &str, path: &str) -> Window {
    let mut window = Window::new();
    window.click("Plan workspace");
    window.click(button);
    window.enter(path);
    window
}

fn give_role(window: &mut Window, column: usize, role: Role) {
    window.click(&format!("Role of column {column}"));
    window.click(role.label());
}

#[test]
fn a_demand_is_shown_corrected_used_and_reopened() {
    let folder = tempfile::tempdir().unwrap();
    let mut window = opening("Open a table…", &file(&folder, "may.csv", DEMAND));
    window.assert_shows("Survey of May");
    window.assert_shows("Read 120 trips");
    give_role(&mut window, 4, Role::Trips);
    window.assert_shows("Read 45 trips");
    window.click("Use this table");
    window.assert_shows("45 trips in the peak");

    window.click("Check how may.csv is read");
    window.assert_shows("Read 45 trips");
    window.click("Guess again");
    window.assert_shows("Read 120 trips");
    window.click("Cancel");
    window.assert_shows("45 trips in the peak");
}

#[test]
fn zones_that_are_refused_are_mended_by_naming_the_headings_and_columns() {
    let folder = tempfile::tempdir().unwrap();
    let zones = "Districts\nq,up,across\nA,44.4365,8.8925\nB,44.4072,8.934\n";
    let mut window = opening("Open zones…", &file(&folder, "zones.csv", zones));
    window.assert_shows("Use it anyway");
    window.click("Take row 2 as the headings");
    for (column, role) in [(1, Role::Id), (2, Role::Lat), (3, Role::Lon)] {
        give_role(&mut window, column, role);
    }
    window.assert_shows("Read 2 zones");
    window.click("Use this table");
    let plan = &window.app().state.plan;
    assert_eq!(plan.runner.zoning(plan.recipe.zones.as_ref().unwrap()).unwrap().zones.len(), 2);
}

#[test]
fn counts_keep_the_column_that_was_chosen() {
    let folder = tempfile::tempdir().unwrap();
    let counts = file(&folder, "counts.csv", "name,vehicles,June\nDinegro,40,55\n");
    let mut window = opening("Open counts…", &counts);
    give_role(&mut window, 3, Role::Vehicles);
    window.assert_shows("55 vehicles");
    window.click("Use this table");
    assert_eq!(window.app().state.plan.recipe.counts_layout.columns[&Role::Vehicles], "June");
}

#[test]
fn a_list_of_lots_goes_back_to_the_import_with_its_layout() {
    let folder = tempfile::tempdir().unwrap();
    let lots = file(&folder, "lots.csv", "name,lat,lon,size\nEast,45,9,300\n");
    let mut window = Window::new();
    window.press(Modifiers::COMMAND, Key::I);
    window.click("Choose Car parks");
    window.enter(&lots);
    give_role(&mut window, 4, Role::Capacity);
    window.click("Use this table");
    let columns =
        |window: &Window| window.app().state.import_form.request().unwrap().lots_layout.columns;
    assert_eq!(columns(&window)[&Role::Capacity], "size");

    window.click("Check how it is read…");
    window.click("Cancel");
    window.assert_shows("Import a city");
    window.click("Car parks field");
    window.retype("other.csv");
    assert!(columns(&window).is_empty());
}

#[test]
fn cancelling_leaves_the_study_as_it_was() {
    let folder = tempfile::tempdir().unwrap();
    let mut window = opening("Open a table…", &file(&folder, "may.csv", DEMAND));
    window.press(Modifiers::NONE, Key::Escape);
    let state = &window.app().state;
    assert!(state.dialog.is_none());
    assert!(
        matches!(&state.plan.recipe.demand, DemandSource::Table { file, .. } if file == "genoa")
    );
}

#[test]
fn the_browser_lists_tables_of_every_ending_in_any_case() {
    let folder = tempfile::tempdir().unwrap();
    let names = ["a.CSV.GZ", "b.Xlsx", "c.XLS", "d.ods"];
    for name in names.iter().chain(&["e.png"]) {
        file(&folder, name, "");
    }
    let tables = [Purpose::Plan(PlanFile::Zones), Purpose::Plan(PlanFile::Counts)];
    for purpose in [Purpose::Demand, Purpose::Lots].into_iter().chain(tables) {
        let dialog = FileDialog::new(purpose, folder.path().to_owned(), String::new());
        assert!(dialog.entries.unwrap().iter().map(|entry| &entry.name).eq(names), "{purpose:?}");
    }
}

#[test]
fn one_of_several_matrices_is_chosen_from_a_list() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("trips.omx");
    let ids = ["cornigliano".to_owned(), "dinegro".to_owned()];
    let matrices = [("am", vec![0.0, 100.0, 0.0, 0.0]), ("pm", vec![0.0, 7.0, 0.0, 0.0])];
    let mut out = std::fs::File::create(&path).unwrap();
    crate::export::omx::write(&mut out, [&ids, &ids], matrices).unwrap();
    let mut window = opening("Open a table…", path.to_str().unwrap());
    window.assert_shows("it has several tables (am, pm)");
    assert!(!window.shows("--table"));
    window.click("Sheet field");
    window.click("pm");
    window.click("Use this table");
    window.assert_shows("7 trips in the peak");
}
