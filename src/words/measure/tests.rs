use super::*;

const BALANCED: [f64; 3] = [0.2, 0.7, 0.1];

fn measure(weights: [f64; 3], unit: Unit) -> Measure {
    let network = Network { currency: Some("EUR".to_owned()), ..Network::empty("Town") };
    Measure::new(&network, Rates::of(Weights::from_parts(weights)), unit)
}

#[test]
fn a_total_is_divided_by_the_weight_of_its_unit() {
    let units = [Unit::Minutes, Unit::Money, Unit::Points];
    let amounts = units.map(|unit| measure(BALANCED, unit).amount(14.0));
    assert_eq!(amounts, ["70 min", "€20.00", "14.00 points"]);
    assert_eq!(Measure::bare().margin(0.63), "0.63 dearer");
    // 70 equivalent minutes are the same total.
    assert_eq!(measure(BALANCED, Unit::Money).reading_minutes().amount(70.0), "€20.00");
}

#[test]
fn a_unit_with_no_weight_gives_way_to_the_next() {
    assert_eq!(measure([0.0, 1.0, 0.0], Unit::Minutes).unit, Unit::Money);
    assert_eq!(measure([1.0, 0.0, 0.0], Unit::Money).unit, Unit::Minutes);
    assert_eq!(measure([0.001, 0.0, 1.0], Unit::Minutes).unit, Unit::Points);
}

#[test]
fn a_difference_names_its_causes_and_discomfort_only_where_it_matters() {
    let weights = Weights::from_parts(BALANCED);
    let other = Cost { time: 30.0, money: 5.0, discomfort: 4.0 };
    let told = |time, money, discomfort| {
        let cost = Cost { time, money, discomfort };
        let rise = weights.of(cost) - weights.of(other);
        measure(BALANCED, Unit::Minutes).difference(rise, cost, other)
    };
    assert_eq!(told(37.0, 3.8, 4.4), "3 min worse: €1.20 cheaper, 7 min slower");
    assert_eq!(told(28.0, 5.0, 14.0), "3 min worse: 2 min quicker, less comfortable");
    assert_eq!(told(30.0, 3.0, 4.0), "7 min better: €2.00 cheaper");
    assert_eq!(told(30.0, 5.0, 4.0), "just as good");
}
