//! Random small domains: with holes, around zero, and where machine integers overflow.

use fastrand::Rng;

/// Ascending values.
pub type Domain = Vec<i64>;

#[derive(Clone, Copy)]
pub enum Place {
    NearZero,
    /// Each domain is near zero or near a limit of its own.
    Scattered,
    Around(i64),
}

impl Place {
    pub fn choose(random: &mut Rng) -> Place {
        match random.u8(..6) {
            0 => Place::Scattered,
            1 => Place::Around(far_centre(random)),
            _ => Place::NearZero,
        }
    }
}

/// A value whose neighbours, sums or products cross some width of integer or of bit set.
pub fn far_centre(random: &mut Rng) -> i64 {
    let sizes = [64, 1 << 15, 1 << 30, 1 << 31, 3_037_000_500, 1 << 32, 1 << 53, 1 << 59, (1 << 60) - 10];
    sizes[random.usize(..sizes.len())] * if random.bool() { 1 } else { -1 }
}

pub fn generate(random: &mut Rng, place: Place, most_values: usize) -> Domain {
    let centre = match place {
        _ if random.u8(..7) == 0 => return vec![0, 1],
        Place::Around(centre) => centre,
        Place::Scattered if random.bool() => far_centre(random),
        _ => 0,
    };
    let (count, start) = (random.usize(2..=most_values), centre + random.i64(-5..=1));
    let mut values: Domain = match random.u8(..8) {
        0..=3 => (start..).take(count).collect(),
        4 => (1..count)
            .map(|_| centre + random.i64(-5..=5))
            .chain([centre + if centre > 0 { -100 } else { 100 }])
            .collect(),
        _ => (0..count).map(|_| centre + random.i64(-5..=5)).collect(),
    };
    values.sort_unstable();
    values.dedup();
    values
}

pub fn text(domain: &Domain) -> String {
    let (low, high) = (domain[0], domain[domain.len() - 1]);
    if high - low + 1 == domain.len() as i64 {
        return format!("({low} .. {high})");
    }
    format!("{{{}}}", domain.iter().map(i64::to_string).collect::<Vec<_>>().join(", "))
}

/// In the order in which `label/1` gives them.
pub fn assignments(domains: &[Domain]) -> Vec<Vec<i64>> {
    domains.iter().fold(vec![Vec::new()], |starts, domain| {
        starts.iter().flat_map(|start| domain.iter().map(|&value| [&start[..], &[value]].concat())).collect()
    })
}
