//! Numbers as the page writes them.

pub use skipalign_formats::report::{grouped, plural};

/// A fitness to three places. Only a perfect fit is 1.
pub fn fitness_text(fitness: f64) -> String {
    if fitness < 1.0 { format!("{:.3}", fitness.min(0.999)) } else { "1".into() }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_near_fit_is_not_rounded_up() {
        assert_eq!([0.375, 0.9999, 1.0].map(fitness_text), ["0.375", "0.999", "1"]);
    }
}
