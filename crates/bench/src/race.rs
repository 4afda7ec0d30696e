//! Running contenders in turn, so that a busy spell slows them all.

use crate::Fallible;
use crate::contender::Contender;
use crate::job::Sample;
use std::time::{Duration, Instant};

const LEAST_ROUNDS: usize = 3;
const MOST_ROUNDS: usize = 15;
/// After the least, no round starts later than this.
const PATIENCE: Duration = Duration::from_secs(2);

/// Each contender's median time and memory. It is an error unless all that run to the end print the same.
pub fn race(work: &str, contenders: &[&dyn Contender]) -> Fallible<Vec<Sample>> {
    let medians = in_turn(work, contenders)?;
    agree(work, &medians)?;
    Ok(medians)
}

/// As [`race`], for contenders that do different work.
pub fn in_turn(work: &str, contenders: &[&dyn Contender]) -> Fallible<Vec<Sample>> {
    let (start, mut samples) = (Instant::now(), vec![Vec::new(); contenders.len()]);
    for _ in (0..MOST_ROUNDS).take_while(|round| *round < LEAST_ROUNDS || start.elapsed() < PATIENCE) {
        for (contender, samples) in contenders.iter().zip(&mut samples) {
            samples.push(contender.sample()?);
        }
    }
    let summary = |samples: &Vec<Sample>| {
        agree(work, samples)?;
        let seconds = median(samples.iter().map(|it| it.seconds)).unwrap_or_default();
        Ok(Sample { seconds, peak_bytes: median(samples.iter().filter_map(|it| it.peak_bytes)), ..samples[0].clone() })
    };
    samples.iter().map(summary).collect()
}

fn agree(work: &str, samples: &[Sample]) -> Fallible {
    let outputs: Vec<_> = samples.iter().filter_map(|sample| sample.output.as_ref()).collect();
    match outputs.windows(2).find(|pair| pair[0] != pair[1]) {
        Some(pair) => Err(format!("the outputs of {work} differ:\n{:.400}\n{:.400}", pair[0], pair[1]).into()),
        None => Ok(()),
    }
}

fn median(values: impl Iterator<Item = f64>) -> Option<f64> {
    let mut values: Vec<f64> = values.collect();
    values.sort_by(f64::total_cmp);
    Some((values.get(values.len() / 2)? + values[(values.len() - 1) / 2]) / 2.0)
}

#[cfg(test)]
mod tests {
    use super::*;
    use std::cell::Cell;

    /// Takes a second longer each time, but for one outlier.
    struct Slowing(Option<&'static str>, Cell<f64>);

    impl Contender for Slowing {
        fn sample(&self) -> Fallible<Sample> {
            let seconds = self.1.replace(self.1.get() + 1.0);
            let seconds = if seconds == 14.0 { 1000.0 } else { seconds };
            Ok(Sample { seconds, output: self.0.map(String::from), ..Sample::default() })
        }
    }

    fn printing(output: Option<&'static str>) -> Slowing {
        Slowing(output, Cell::new(0.0))
    }

    #[test]
    fn a_time_is_the_median() {
        assert_eq!(race("work", &[&printing(Some("1"))]).unwrap()[0].seconds, 7.0);
        assert_eq!(median([4.0, 1.0, 2.0, 9.0].into_iter()), Some(3.0));
    }

    #[test]
    fn outputs_must_agree_unless_a_run_was_cut_short() {
        assert!(race("work", &[&printing(Some("1")), &printing(None), &printing(Some("1"))]).is_ok());
        let error = race("work", &[&printing(Some("1")), &printing(None), &printing(Some("2"))]).err().unwrap();
        assert_eq!(error.to_string(), "the outputs of work differ:\n1\n2");
    }
}
