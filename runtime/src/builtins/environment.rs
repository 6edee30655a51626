//! The state that the builtins keep: flags, clocks and the random generator.

use crate::arithmetic::{Evaluable, Random};
use crate::machine::Engine;
use crate::term::{Atom, Functor, Stored};
use nicolog_syntax::Dialect;
use rustc_hash::FxHashMap;
use std::collections::BTreeMap;
use std::time::{Duration, Instant, SystemTime};

/// What calling an unknown predicate does.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Unknown {
    #[default]
    Error,
    Fail,
    Warning,
}

#[derive(Default)]
pub struct Environment {
    /// The program's name, then its arguments.
    pub argv: Vec<String>,
    pub unknown: Unknown,
    pub(crate) iso: bool,
    /// The flags that nothing in the runtime depends on, once they have been set.
    pub(crate) flags: BTreeMap<String, Stored>,
    pub(crate) conversions: BTreeMap<char, char>,
    pub(crate) converts_characters: bool,
    pub(crate) random: Random,
    pub(crate) clocks: Clocks,
    /// The atom whose characters were last counted, and their number.
    pub(crate) measured: Option<(Atom, usize)>,
    /// The evaluable functors met so far.
    pub(crate) evaluables: FxHashMap<Functor, Evaluable>,
}

pub(crate) struct Clocks {
    start: Instant,
    /// The latest reading of each key of `statistics/2` that also reports the time since then.
    laps: BTreeMap<&'static str, i64>,
}

impl Default for Clocks {
    fn default() -> Clocks {
        Clocks { start: Instant::now(), laps: BTreeMap::new() }
    }
}

impl Clocks {
    pub fn wall_time(&self) -> Duration {
        self.start.elapsed()
    }

    pub fn since_epoch(&self) -> Duration {
        SystemTime::UNIX_EPOCH.elapsed().unwrap_or_default()
    }

    #[cfg(unix)]
    pub fn cpu_time(&self) -> Duration {
        let mut time = libc::timespec { tv_sec: 0, tv_nsec: 0 };
        // SAFETY: the call only writes the structure it is given.
        unsafe { libc::clock_gettime(libc::CLOCK_PROCESS_CPUTIME_ID, &mut time) };
        Duration::new(time.tv_sec as u64, time.tv_nsec as u32)
    }

    #[cfg(not(unix))]
    pub fn cpu_time(&self) -> Duration {
        self.wall_time()
    }

    /// Records a reading, and gives how much it exceeds the one before.
    pub fn lap(&mut self, key: &'static str, reading: i64) -> i64 {
        reading - self.laps.insert(key, reading).unwrap_or(0)
    }
}

impl Engine {
    /// Whether to keep to the standard where SWI-Prolog relaxes it.
    pub fn is_strict(&self) -> bool {
        self.environment.iso || self.dialect == Dialect::Gnu
    }
}
