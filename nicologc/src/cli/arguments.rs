//! The command line.

use crate::{Dialect, Options, Product, Rewrites, SearchMode};
use clap::{Parser, ValueEnum};
use std::ffi::OsString;
use std::path::{Path, PathBuf};

const ENVIRONMENT: &str = "\
Environment:
  NICOLOG_CACHE_DIR  Where the compiled runtime and the programs of --run are kept
  NICOLOG_PROFILE    `debug` compiles sooner, into a much slower program; the default is `release`
  RUSTC, CC          The Rust compiler, and the compiler of C files
  MPICC              The C compiler of the MPI that --mpi links with; the default is `mpicc`";

/// Compiles Nicolog, a Prolog with constraints, to a native executable
#[derive(Parser)]
#[command(name = "nicologc", bin_name = "nicologc", version, arg_required_else_help = true, after_help = ENVIRONMENT)]
pub struct Arguments {
    /// The program's source files, and any C files (*.c) that define its foreign predicates
    #[arg(required = true, value_name = "FILE")]
    pub files: Vec<PathBuf>,

    /// Where to write the result [default: the first file's stem; with --emit, standard output]
    #[arg(short, long, value_name = "OUT")]
    pub output: Option<PathBuf>,

    /// Start the program with this goal
    #[arg(long, conflicts_with = "top_level")]
    goal: Option<String>,

    /// Run the program, compiling it only if it has changed
    #[arg(long, conflicts_with_all = ["check", "emit"])]
    run: bool,

    /// Run the program's unit tests instead of its main goal; the exit status is 1 if any fails
    #[arg(long, conflicts_with_all = ["goal", "top_level"])]
    test: bool,

    /// Report errors and warnings, and write nothing
    #[arg(long, conflicts_with_all = ["emit", "output"])]
    check: bool,

    /// Write an intermediate form instead of an executable
    #[arg(long, value_name = "FORM")]
    emit: Option<Form>,

    /// Link the C library in, so that the executable needs no shared library
    #[arg(long = "static", conflicts_with_all = ["check", "emit"])]
    pub is_static: bool,

    /// Link with MPI, so that mpirun or srun can spread each search over many processes
    #[arg(long, conflicts_with = "is_static")]
    mpi: bool,

    /// Make an executable that answers queries
    #[arg(long)]
    top_level: bool,

    /// Accepted as in gplc; changes nothing
    #[arg(long)]
    no_top_level: bool,

    /// Do not infer domains at compile time; the solutions stay the same
    #[arg(long)]
    no_specialize: bool,

    /// Leave out the optional rewrites, or those named; the program's behaviour stays the same
    #[arg(long, value_name = "NAME,...", num_args = 0..=1, require_equals = true, default_missing_value = "all")]
    no_optimize: Option<Rewrites>,

    /// How labelings search: `ordered` learns and keeps the order of solutions, `free` gives that order up, and `plain`
    /// never learns
    #[arg(long, value_name = "MODE", default_value = "ordered")]
    search: SearchMode,

    /// Make an executable that says which constraints conflict when its goal fails; at the top level, ask `why.`
    #[arg(long, conflicts_with_all = ["no_optimize", "test"])]
    explain: bool,

    /// Whose operators and libraries the program uses [default: nicolog, or what the program declares]
    #[arg(long)]
    dialect: Option<DialectName>,

    /// The program's arguments, for --run
    #[arg(last = true, value_name = "ARGUMENT")]
    pub program_arguments: Vec<OsString>,
}

#[derive(Clone, Copy, ValueEnum)]
enum Form {
    /// The generated Rust
    Rust,
    /// Each constraint's projection constraints
    Pc,
}

#[derive(Clone, Copy, ValueEnum)]
enum DialectName {
    Nicolog,
    Swi,
    Gnu,
}

impl Arguments {
    pub fn runs(&self) -> bool {
        self.run || self.test
    }

    pub fn c_files(&self) -> Vec<PathBuf> {
        self.files.iter().filter(|file| is_c(file)).cloned().collect()
    }

    pub fn options(&self) -> Options {
        Options {
            files: self.files.iter().filter(|file| !is_c(file)).cloned().collect(),
            product: match self.emit {
                Some(Form::Rust) => Product::ReadableRust,
                Some(Form::Pc) => Product::Projections,
                None if self.check => Product::Nothing,
                None => Product::Executable,
            },
            dialect: self.dialect.map(|name| match name {
                DialectName::Nicolog => Dialect::Nicolog,
                DialectName::Swi => Dialect::Swi,
                DialectName::Gnu => Dialect::Gnu,
            }),
            goal: self.goal.clone(),
            top_level: self.top_level,
            test: self.test,
            specialize: !self.no_specialize,
            rewrites: self.no_optimize.unwrap_or_default(),
            search: self.search,
            mpi: self.mpi,
            explain: self.explain,
        }
    }
}

fn is_c(file: &Path) -> bool {
    file.extension().is_some_and(|extension| extension == "c")
}
