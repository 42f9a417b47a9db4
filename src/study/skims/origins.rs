//! The searches from each origin: its drives to every lot, and its walks to the stops.

use super::parts::{Column, DriveSkim, LotPlace, NewLot};
use crate::analysis::inquiry::Inquiry;
use crate::analysis::pairs::Routers;
use crate::error::Error;
use crate::network::{ModeId, NodeId, Settings, Spot};
use crate::progress::Progress;
use crate::routing::scale::Scale;
use crate::routing::{Access, Drive, Router};

const M_PER_KM: f64 = 1e3;

/// Each list has an entry for each of the demand's places.
pub struct FromOrigins {
    /// `None` for a place that the network does not have.
    pub accesses: Vec<Option<Access>>,
    /// To each lot.
    pub drives: Vec<Vec<DriveSkim>>,
}

/// How a lot is reached: by the roads to `entry`, then by its driveway.
struct WayIn {
    lot: LotPlace,
    entry: NodeId,
    driveway: Drive,
}

/// `lots` are the network's, and then one for each of `new_lots`.
pub fn search(
    inquiry: &Inquiry,
    spots: &[Option<Spot>],
    (lots, new_lots): (&[LotPlace], &[NewLot]),
    routers: &Routers,
    progress: &Progress,
) -> Result<FromOrigins, Error> {
    let (built, unbuilt) = lots.split_at(lots.len() - new_lots.len());
    let mut ways_in: Vec<WayIn> = built
        .iter()
        .map(|&lot| WayIn { lot, entry: lot.node, driveway: Drive::default() })
        .collect();
    for (&lot, new) in unbuilt.iter().zip(new_lots) {
        ways_in.push(WayIn { lot, entry: new.entry, driveway: new.driveway });
    }
    let settings = &inquiry.settings;
    progress.begin("Driving from the origins", spots.len())?;
    let found = routers.map(spots, progress, |router, &spot| match spot {
        Some(spot) => {
            let drives = drives_from(router, settings, spot, &ways_in);
            (Some(router.access(settings, spot)), drives)
        }
        None => (None, vec![DriveSkim::NONE; lots.len()]),
    })?;
    let (accesses, drives) = found.into_iter().unzip();
    Ok(FromOrigins { accesses, drives })
}

fn drives_from(
    router: &mut Router,
    settings: &Settings,
    origin: Spot,
    ways_in: &[WayIn],
) -> Vec<DriveSkim> {
    let scale = Scale::new(settings.weights);
    let entries: Vec<(ModeId, NodeId)> =
        ways_in.iter().map(|way_in| (way_in.lot.mode, way_in.entry)).collect();
    let drives = router.drives(settings, origin, &entries);
    let lengths_m = router.drive_lengths_m(settings, origin, &entries);
    let mut skims = Vec::with_capacity(ways_in.len());
    for ((way_in, drive), length_m) in ways_in.iter().zip(drives).zip(lengths_m) {
        let Drive { out, back } = match drive {
            _ if origin == way_in.lot.node.into() => Drive::default(),
            Some(drive) => Drive {
                out: drive.out + way_in.driveway.out,
                back: drive.back + way_in.driveway.back,
            },
            None => {
                skims.push(DriveSkim::NONE);
                continue;
            }
        };
        skims.push(DriveSkim {
            total: scale.total(out + back),
            out_min: out.time,
            time_min: out.time + back.time,
            length_km: length_m / M_PER_KM,
        });
    }
    skims
}

/// Gives each drive to the street its length. The searches from the destinations find only costs.
pub fn measure_street_trips(
    columns: &mut [Column],
    settings: &Settings,
    spots: &[Option<Spot>],
    routers: &Routers,
    progress: &Progress,
) -> Result<(), Error> {
    let mut ends: Vec<Vec<(ModeId, NodeId)>> = vec![Vec::new(); spots.len()];
    for pair in columns.iter().flat_map(|column| &column.pairs) {
        ends[pair.origin as usize].extend(pair.street_end());
    }
    progress.begin("Measuring the drives", ends.len())?;
    let origins: Vec<_> = spots.iter().zip(ends).collect();
    let lengths_m = routers.map(&origins, progress, |router, (spot, ends)| match spot {
        Some(spot) => router.drive_lengths_m(settings, *spot, ends),
        None => Vec::new(),
    })?;
    // Each origin's lengths are in the order in which its pairs were met above.
    let mut lengths_m: Vec<_> = lengths_m.into_iter().map(Vec::into_iter).collect();
    for pair in columns.iter_mut().flat_map(|column| &mut column.pairs) {
        if pair.street_end().is_some() {
            let length_m = lengths_m[pair.origin as usize].next().unwrap_or(0.0);
            pair.street.length_km = (length_m / M_PER_KM) as f32;
        }
    }
    Ok(())
}
