//! A car park's hours, limits and charges, and how it is mapped.
