//! Access by direction, by hour and for residents.
