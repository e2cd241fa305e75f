//! A chart's axes, and their round ticks.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Scale {
    Linear,
    /// Linear, with ticks at whole numbers only.
    Counting,
    /// A coordinate is the value's log10, so that 10^-1000000 has one too.
    Logarithmic,
}

#[derive(Clone, Debug)]
pub struct Axis {
    name: String,
    pub scale: Scale,
    /// Coordinates that are in view whatever the data.
    pub anchors: Vec<f64>,
}

pub struct Tick {
    pub at: f64,
    pub label: String,
}

/// An axis as it is drawn: its ends and its ticks.
pub struct Ruler {
    pub low: f64,
    pub high: f64,
    pub ticks: Vec<Tick>,
}

impl Axis {
    pub fn new(name: impl Into<String>, scale: Scale) -> Self {
        Self { name: name.into(), scale, anchors: Vec::new() }
    }

    pub fn linear(name: impl Into<String>) -> Self {
        Self::new(name, Scale::Linear)
    }

    pub fn counting(name: impl Into<String>) -> Self {
        Self::new(name, Scale::Counting)
    }

    pub fn logarithmic(name: impl Into<String>) -> Self {
        Self::new(name, Scale::Logarithmic)
    }

    pub fn including(mut self, coordinate: f64) -> Self {
        self.anchors.push(coordinate);
        self
    }

    pub fn title(&self) -> String {
        match self.scale {
            Scale::Linear | Scale::Counting => self.name.clone(),
            Scale::Logarithmic => format!("{}, log scale", self.name),
        }
    }

    /// Spans `coordinates`, with about `count` ticks and at least two.
    pub fn ruler(&self, coordinates: impl Iterator<Item = f64>, count: usize) -> Ruler {
        let mut low = f64::INFINITY;
        let mut high = f64::NEG_INFINITY;
        for coordinate in coordinates.chain(self.anchors.iter().copied()) {
            low = low.min(coordinate);
            high = high.max(coordinate);
        }
        if !low.is_finite() {
            low = 0.0;
        }
        if high - low <= 1e-9 * low.abs() {
            high = low + (1e-3 * low.abs()).max(1.0);
        }
        let ticks = match self.scale {
            Scale::Linear => linear_ticks(low, high, count, 0.0),
            Scale::Counting => linear_ticks(low, high, count, 1.0),
            Scale::Logarithmic => logarithmic_ticks(low, high, count),
        };
        let ends = ticks.iter().map(|tick| tick.at);
        Ruler { low: ends.clone().fold(low, f64::min), high: ends.fold(high, f64::max), ticks }
    }
}

impl Ruler {
    /// How far along a coordinate lies, from 0 to 1.
    pub fn share(&self, coordinate: f64) -> f64 {
        ((coordinate - self.low) / (self.high - self.low)).clamp(0.0, 1.0)
    }
}

/// The least of 1, 2 and 5 times a power of ten that is at least `size`.
fn round_step(size: f64) -> f64 {
    let power = 10f64.powf(size.log10().floor());
    let mut steps = [1.0, 2.0, 5.0].into_iter().map(|factor| factor * power);
    steps.find(|step| *step >= size * (1.0 - 1e-9)).unwrap_or(10.0 * power)
}

/// The multiples of `step` from `low` to `high`, and just beyond them if there are too few.
fn multiples(low: f64, high: f64, step: f64) -> Vec<f64> {
    let mut first = (low / step - 1e-9).ceil();
    let mut last = (high / step + 1e-9).floor();
    while last <= first {
        if low - (first - 1.0) * step < (last + 1.0) * step - high {
            first -= 1.0;
        } else {
            last += 1.0;
        }
    }
    // Adding zero turns −0 into 0.
    (0..=(last - first) as u32).map(|index| (first + f64::from(index)) * step + 0.0).collect()
}

fn linear_ticks(low: f64, high: f64, count: usize, least_step: f64) -> Vec<Tick> {
    let step = round_step((high - low) / count.max(1) as f64).max(least_step);
    let largest = low.abs().max(high.abs());
    let tick = |at| Tick { at, label: short_number(at, step, largest) };
    multiples(low, high, step).into_iter().map(tick).collect()
}

/// `value` to the nearest `step`, as in `0.25`, `400k` or `2e17`.
fn short_number(value: f64, step: f64, largest: f64) -> String {
    let places = |unit: f64| ((unit / step).log10() - 1e-9).ceil().max(0.0) as usize;
    let thousands = (largest.log10() / 3.0) as usize;
    let unit = 1000f64.powi(thousands as i32);
    match ["", "k", "M", "G", "T"].get(thousands) {
        _ if value == 0.0 => "0".into(),
        None => {
            let text = format!("{value:.0$e}", places(10f64.powf(value.abs().log10().floor())));
            text.replace(".0e", "e")
        }
        Some(suffix) if largest >= 1e4 && places(unit) <= 1 => {
            format!("{:.*}{suffix}", places(unit), value / unit)
        }
        Some(_) => format!("{value:.0$}", places(1.0)),
    }
}

fn logarithmic_ticks(low: f64, high: f64, count: usize) -> Vec<Tick> {
    let decades = high - low;
    if decades < 1.5 && high.abs() < 100.0 {
        let ticks = linear_ticks(10f64.powf(low), 10f64.powf(high), count, 0.0).into_iter();
        let positive = ticks.filter(|tick| tick.at > 0.0);
        return positive.map(|tick| Tick { at: tick.at.log10(), ..tick }).collect();
    }
    let step = round_step(decades / count.max(1) as f64).max(1.0);
    let label = |exponent: f64| {
        let value = 10f64.powf(exponent);
        if (-3.0..9.0).contains(&exponent) {
            short_number(value, value, value)
        } else {
            format!("1e{exponent}")
        }
    };
    multiples(low, high, step).into_iter().map(|at| Tick { at, label: label(at) }).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn labels(scale: Scale, ends: [f64; 2], count: usize) -> String {
        let ticks = Axis::new("", scale).ruler(ends.into_iter(), count).ticks;
        ticks.into_iter().map(|tick| tick.label).collect::<Vec<_>>().join(" ")
    }

    #[test]
    fn ticks_are_round_and_short() {
        assert_eq!(labels(Scale::Counting, [0.0, 453293.0], 5), "0 100k 200k 300k 400k");
        assert_eq!(labels(Scale::Counting, [0.0, 2.0], 8), "0 1 2");
        assert_eq!(labels(Scale::Counting, [0.0, 1e18], 2), "0 5e17 1e18");
        assert_eq!(labels(Scale::Counting, [97390.0, 97450.0], 3), "97400 97420 97440");
        assert_eq!(labels(Scale::Linear, [2.61, 2.93], 4), "2.7 2.8 2.9");
        assert_eq!(labels(Scale::Logarithmic, [1.0, 6.0], 5), "10 100 1000 10k 100k 1M");
        assert_eq!(labels(Scale::Logarithmic, [-18.0, 0.2], 2), "1e-10 1");
        assert_eq!(labels(Scale::Logarithmic, [1.0, 1.7], 4), "20 40");
    }

    #[test]
    fn a_single_value_still_has_a_ruler() {
        assert_eq!(labels(Scale::Counting, [0.0, 0.0], 4), "0 1");
    }
}
