//! All that is printed: solutions, the status line and statistics. Any thread may end the run with the best so far.

use crate::read::Piece;
use std::io::{self, BufWriter, ErrorKind, Stdout, Write};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

pub enum Ending {
    /// No further or better solution exists.
    Complete,
    Stopped,
    Error(String),
}

#[derive(Clone)]
pub struct Report(Arc<Mutex<State>>);

struct State {
    output: BufWriter<Stdout>,
    layout: Vec<Piece>,
    /// The best solution, if it is yet to be printed.
    withheld: Option<Vec<i64>>,
    solutions: u64,
    /// `None` unless they are asked for.
    statistics: Option<Vec<(&'static str, i64)>>,
    start: Instant,
    /// How long it took to reach the search.
    loading: Option<Duration>,
    /// An integer had no bounds, and was given some so that it could be searched.
    has_assumed_bounds: bool,
}

impl Report {
    pub fn new(has_statistics: bool) -> Report {
        Report(Arc::new(Mutex::new(State {
            output: BufWriter::with_capacity(1 << 16, io::stdout()),
            layout: Vec::new(),
            withheld: None,
            solutions: 0,
            statistics: has_statistics.then(Vec::new),
            start: Instant::now(),
            loading: None,
            has_assumed_bounds: false,
        })))
    }

    fn state(&self) -> MutexGuard<'_, State> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub fn describe(&self, variables: usize, layout: Vec<Piece>) {
        self.state().layout = layout;
        self.statistic("variables", variables as i64);
    }

    pub fn begin_search(&self, has_assumed_bounds: bool) {
        let mut state = self.state();
        (state.loading, state.has_assumed_bounds) = (Some(state.start.elapsed()), has_assumed_bounds);
    }

    pub fn statistic(&self, name: &'static str, value: i64) {
        if let Some(statistics) = &mut self.state().statistics {
            statistics.push((name, value));
        }
    }

    pub fn solution(&self, values: Vec<i64>, is_printed: bool) {
        let mut state = self.state();
        state.solutions += 1;
        if is_printed {
            exit_on_failure(state.print(&values));
        } else {
            state.withheld = Some(values);
        }
    }

    pub fn flush(&self) {
        exit_on_failure(self.state().output.flush());
    }

    pub fn end(&self, ending: Ending) -> ! {
        // The lock is held to the end, so that no other thread prints after the last line.
        let mut state = self.state();
        exit_on_failure(state.finish(&ending));
        std::process::exit(matches!(ending, Ending::Error(_)).into())
    }
}

fn exit_on_failure(written: io::Result<()>) {
    if let Err(error) = written {
        if error.kind() != ErrorKind::BrokenPipe {
            eprintln!("error: cannot write the output: {error}");
        }
        std::process::exit(1);
    }
}

impl State {
    fn print(&mut self, values: &[i64]) -> io::Result<()> {
        for piece in &self.layout {
            match *piece {
                Piece::Text(ref text) => self.output.write_all(text.as_bytes())?,
                Piece::Integer(index) => write!(self.output, "{}", values[index])?,
                Piece::Boolean(index) => write!(self.output, "{}", values[index] != 0)?,
            }
        }
        writeln!(self.output, "----------")
    }

    fn finish(&mut self, ending: &Ending) -> io::Result<()> {
        if let Some(best) = self.withheld.take() {
            self.print(&best)?;
        }
        match (ending, self.solutions) {
            (Ending::Complete, 0) => writeln!(self.output, "=====UNSATISFIABLE=====")?,
            (Ending::Complete, _) => writeln!(self.output, "==========")?,
            (Ending::Stopped, 0) => writeln!(self.output, "=====UNKNOWN=====")?,
            (Ending::Error(_), 0) => writeln!(self.output, "=====ERROR=====")?,
            _ => {}
        }
        if let Some(statistics) = &self.statistics {
            let elapsed = self.start.elapsed();
            let loading = self.loading.unwrap_or(elapsed);
            writeln!(self.output, "%%%mzn-stat: initTime={:.3}", loading.as_secs_f64())?;
            writeln!(self.output, "%%%mzn-stat: solveTime={:.3}", (elapsed - loading).as_secs_f64())?;
            writeln!(self.output, "%%%mzn-stat: solutions={}", self.solutions)?;
            statistics.iter().try_for_each(|(name, value)| writeln!(self.output, "%%%mzn-stat: {name}={value}"))?;
            writeln!(self.output, "%%%mzn-stat-end")?;
        }
        self.output.flush()?;
        match ending {
            Ending::Error(cause) => writeln!(io::stderr(), "error: {cause}"),
            Ending::Complete if self.has_assumed_bounds => {
                writeln!(io::stderr(), "warning: an integer has no bounds, and its farthest values were not searched")
            }
            _ => Ok(()),
        }
    }
}
