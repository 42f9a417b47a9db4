//! A question as the flags of `parkride route`.

use super::network::{Network, clock_text};
use super::question::{BUILT_IN, Bounds, Question};

/// A flag and its value.
type Flag = (&'static str, String);

impl Question {
    pub fn flags(&self, network: &Network) -> Vec<String> {
        let mut flags =
            vec![("--from", network.name_of(self.from)), ("--to", network.name_of(self.to))];
        for (flag, built_in) in self.model_flags().into_iter().zip(BUILT_IN.model_flags()) {
            if self.spelled_out || flag != built_in {
                flags.push(flag);
            }
        }
        for (flag, built_in) in self.other_flags().into_iter().zip(BUILT_IN.other_flags()) {
            if flag != built_in {
                flags.push(flag);
            }
        }
        flags.into_iter().flat_map(|(flag, value)| [flag.to_owned(), value]).collect()
    }

    /// Those that format 1 has in its `defaults`.
    fn model_flags(&self) -> Vec<Flag> {
        // An open range is written from 0, since the model does not promise a bare `..`.
        let range = |bounds: Bounds| match bounds {
            (Some(min), Some(max)) => format!("{min}..{max}"),
            (None, Some(max)) => format!("..{max}"),
            (min, None) => format!("{}..", min.unwrap_or(0.0)),
        };
        vec![
            ("--weights", self.weights.map(|weight| weight.to_string()).join(",")),
            ("--k", self.k.map_or("all".into(), |k| k.to_string())),
            ("--connectivity", range(self.bounds[0])),
            ("--accessibility", range(self.bounds[1])),
            ("--expected-time", range(self.bounds[2])),
            ("--screen", if self.screen_all { "all" } else { "by-side" }.into()),
            (if self.arrives_by { "--arrive" } else { "--depart" }, clock_text(self.time)),
            ("--max-changes", self.max_changes.to_string()),
            ("--max-walk", self.max_walk.to_string()),
            ("--change-walk", self.change_walk.to_string()),
            ("--must-park", self.must_park.to_string()),
            ("--without", self.without.join(",")),
        ]
    }

    fn other_flags(&self) -> Vec<Flag> {
        vec![
            ("--timing", if self.timetable { "timetable" } else { "headways" }.into()),
            ("--return", self.return_at.map_or("none".into(), clock_text)),
            ("--stay", self.stay.to_string()),
            ("--margin", self.margin.to_string()),
            ("--window", self.window.to_string()),
            ("--horizon", self.horizon.to_string()),
            ("--proposed", self.proposed.to_string()),
        ]
    }
}
