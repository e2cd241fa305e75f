//! Geometry that is drawn to a true aspect.

#[derive(Clone, Debug)]
pub struct Drawing {
    pub title: String,
    /// What to see in it, in a sentence.
    pub caption: String,
    /// What must be in view. Shapes may reach beyond it.
    pub window: Window,
    /// Later ones are drawn over earlier ones.
    pub parts: Vec<Part>,
}

/// A rectangle, with y upwards.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Window {
    pub left: f64,
    pub bottom: f64,
    pub width: f64,
    pub height: f64,
}

#[derive(Clone, Debug)]
pub struct Part {
    pub shape: Shape,
    pub emphasis: Emphasis,
    /// Written in its middle.
    pub label: String,
    /// The row of the expansion that it stands for.
    pub row: Option<u64>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Shape {
    /// One without height or width is a line.
    Rectangle(Window),
    Circle {
        x: f64,
        y: f64,
        radius: f64,
    },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Emphasis {
    Background,
    Lit,
    Selected,
}

impl Window {
    pub fn right(&self) -> f64 {
        self.left + self.width
    }

    pub fn top(&self) -> f64 {
        self.bottom + self.height
    }

    pub fn middle(&self) -> (f64, f64) {
        (self.left + self.width / 2.0, self.bottom + self.height / 2.0)
    }

    pub fn contains(&self, (x, y): (f64, f64)) -> bool {
        (self.left..=self.right()).contains(&x) && (self.bottom..=self.top()).contains(&y)
    }

    /// The least window around this one whose width is `aspect` times its height.
    pub fn widened_to(&self, aspect: f64) -> Self {
        let width = self.width.max(self.height * aspect);
        let height = width / aspect;
        let (x, y) = self.middle();
        Self { left: x - width / 2.0, bottom: y - height / 2.0, width, height }
    }

    pub fn overlap(&self, other: &Self) -> Option<Self> {
        let left = self.left.max(other.left);
        let bottom = self.bottom.max(other.bottom);
        let width = self.right().min(other.right()) - left;
        let height = self.top().min(other.top()) - bottom;
        (width >= 0.0 && height >= 0.0).then_some(Self { left, bottom, width, height })
    }
}

impl Shape {
    pub fn bounds(&self) -> Window {
        match *self {
            Self::Rectangle(window) => window,
            Self::Circle { x, y, radius } => Window {
                left: x - radius,
                bottom: y - radius,
                width: 2.0 * radius,
                height: 2.0 * radius,
            },
        }
    }

    /// Points of its outline within `view`, about `spacing` apart, in runs along the outline.
    pub fn outline(&self, view: &Window, spacing: f64) -> Vec<Vec<(f64, f64)>> {
        let Some(seen) = self.bounds().overlap(view) else { return Vec::new() };
        let across = || spaced(seen.left, seen.width, spacing);
        let up = || spaced(seen.bottom, seen.height, spacing);
        let runs: [Vec<_>; 4] = match *self {
            Self::Rectangle(own) => [
                across().map(|x| (x, own.bottom)).collect(),
                across().map(|x| (x, own.top())).collect(),
                up().map(|y| (own.left, y)).collect(),
                up().map(|y| (own.right(), y)).collect(),
            ],
            // Each quarter is followed along the axis that it is nearer to being parallel to.
            Self::Circle { x: centre_x, y: centre_y, radius } => {
                let half_chord = |offset: f64| {
                    let is_in_quarter = offset.abs() <= radius / 2f64.sqrt() + spacing;
                    is_in_quarter.then(|| ((radius - offset) * (radius + offset)).max(0.0).sqrt())
                };
                let level = |side: f64| {
                    let point = |x| Some((x, centre_y + side * half_chord(x - centre_x)?));
                    across().filter_map(point).collect()
                };
                let upright = |side: f64| {
                    let point = |y| Some((centre_x + side * half_chord(y - centre_y)?, y));
                    up().filter_map(point).collect()
                };
                [level(-1.0), level(1.0), upright(-1.0), upright(1.0)]
            }
        };
        let pieces = runs.iter().flat_map(|run| run.split(|&point| !view.contains(point)));
        pieces.filter(|piece| !piece.is_empty()).map(Vec::from).collect()
    }
}

fn spaced(start: f64, length: f64, spacing: f64) -> impl Iterator<Item = f64> {
    let count = (length / spacing).ceil().max(1.0) as u32;
    (0..=count).map(move |index| start + length * f64::from(index) / f64::from(count))
}
