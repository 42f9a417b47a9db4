//! Editing by route, station and lot.
