//! `fare_products.txt` and `rider_categories.txt`: what a commuter pays, by each way of paying.

use super::reader::Reader;
use crate::error::Error;
use crate::import::gtfs::fares::rules::Fare;
use crate::import::gtfs::fields;
use std::collections::{BTreeMap, BTreeSet};

const MEDIA: &str =
    "its fares vary with the way of paying (fare_media_id), and the cheapest for the trip is taken";
/// Words that name the category of those who pay in full.
const FULL_FARE: [&str; 6] = ["adult", "adults", "regular", "standard", "full", "general"];

/// By id. Each product has a fare for each medium that it is sold on.
pub type Products = BTreeMap<String, Vec<Fare>>;

/// A row of `fare_products.txt`.
struct Product {
    /// Empty for anyone.
    rider: String,
    fare: Fare,
}

#[derive(Default)]
struct Riders {
    defaults: BTreeSet<String>,
    names: BTreeMap<String, String>,
}

impl Riders {
    /// For a feed with no default: the categories named as adults, and the dearest one too where
    /// nothing is sold to anyone. The dearest is not known unless every price `is_read`.
    fn guess<'a>(&self, products: &'a [Product], is_read: bool) -> BTreeSet<&'a str> {
        let mut prices: BTreeMap<&str, Vec<f64>> = BTreeMap::new();
        for product in products.iter().filter(|product| product.fare.price > 0.0) {
            prices.entry(&product.rider).or_default().push(product.fare.price);
        }
        let riders = products.iter().map(|product| product.rider.as_str());
        let mut chosen: BTreeSet<&str> = riders.filter(|id| self.pays_in_full(id)).collect();
        if is_read && !prices.contains_key("") {
            let mean = |prices: &[f64]| prices.iter().sum::<f64>() / prices.len() as f64;
            let dearest = prices.iter().max_by(|a, b| mean(a.1).total_cmp(&mean(b.1)));
            chosen.extend(dearest.map(|(id, _)| *id));
        }
        chosen
    }

    /// "Adult" and "Full fare" do; "Young adult" does not.
    fn pays_in_full(&self, id: &str) -> bool {
        let name = self.names.get(id).filter(|name| !name.is_empty()).map_or(id, String::as_str);
        let name = name.to_lowercase();
        let mut words = name
            .split(|letter: char| !letter.is_alphabetic())
            .filter(|word| !["", "fare"].contains(word))
            .peekable();
        words.peek().is_some() && words.all(|word| FULL_FARE.contains(&word))
    }
}

impl Reader<'_> {
    /// Each at its prices for the default rider.
    pub(super) fn products(&mut self) -> Result<Products, Error> {
        let riders = self.riders()?;
        let (rows, is_read) = self.product_rows()?;
        let is_guess = riders.defaults.is_empty();
        let chosen = match is_guess {
            true => riders.guess(&rows, is_read),
            false => riders.defaults.iter().map(String::as_str).collect(),
        };
        if is_guess && rows.iter().any(|row| !row.rider.is_empty()) {
            let taken: Vec<&str> = chosen.iter().copied().chain(["any rider"]).collect();
            self.tariff.caveats.insert(format!(
                "it names no default rider category, so the fares for {} are taken",
                taken.join(" and ")
            ));
        }
        let mut sold: BTreeMap<&str, BTreeMap<&str, Vec<Fare>>> = BTreeMap::new();
        for Product { rider, fare } in &rows {
            if rider.is_empty() || chosen.contains(rider.as_str()) {
                sold.entry(&fare.id).or_default().entry(rider).or_default().push(fare.clone());
            } else {
                self.report.skip("fares for other riders than the default", &fare.id);
            }
        }
        let mut products = Products::new();
        for (id, by_rider) in sold {
            let fares: Vec<Fare> = if is_guess {
                let dearest = by_rider.into_values().max_by(|a, b| least(a).total_cmp(&least(b)));
                dearest.unwrap_or_default()
            } else {
                by_rider.into_values().flatten().collect()
            };
            if fares.iter().any(|fare| fare.price != fares[0].price) {
                self.tariff.caveats.insert(MEDIA.to_owned());
            }
            products.insert(id.to_owned(), fares);
        }
        Ok(products)
    }

    fn riders(&mut self) -> Result<Riders, Error> {
        let mut riders = Riders::default();
        let columns = ["rider_category_id", "rider_category_name", "is_default_fare_category"];
        self.archive.rows("rider_categories.txt", columns, 0, self.progress, |row| {
            let [id, name, is_default] = row;
            riders.names.insert(id.to_owned(), name.to_owned());
            match fields::code(is_default) {
                "1" => _ = riders.defaults.insert(id.to_owned()),
                "0" | "" => {}
                _ => self.report.simplify(
                    "rider categories whose is_default_fare_category is not 0 or 1, and counts as 0",
                    id,
                ),
            }
        })?;
        Ok(riders)
    }

    /// Also says whether every row's price could be read.
    fn product_rows(&mut self) -> Result<(Vec<Product>, bool), Error> {
        let mut rows = Vec::new();
        let mut is_read = true;
        let columns = [
            "fare_product_id",
            "amount",
            "currency",
            "fare_product_name",
            "rider_category_id",
            "fare_media_id",
        ];
        self.archive.rows("fare_products.txt", columns, 2, self.progress, |row| {
            let [id, amount, currency, name, rider, medium] = row.map(str::to_owned);
            let currency = currency.to_uppercase();
            let Some(price) = fields::price(&amount, &currency) else {
                is_read = false;
                return self.report.skip("fares with an unreadable or negative price", id);
            };
            let fare =
                Fare { id, name, price, currency, medium, is_single: true, ..Fare::default() };
            rows.push(Product { rider, fare });
        })?;
        Ok((rows, is_read))
    }
}

/// The price by the cheapest medium.
pub fn least(fares: &[Fare]) -> f64 {
    fares.iter().map(|fare| fare.price).fold(f64::INFINITY, f64::min)
}
