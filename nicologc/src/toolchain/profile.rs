//! How hard rustc works on the runtime and on generated code.

use super::Error;

#[derive(Clone, Copy, PartialEq, Hash)]
pub enum Profile {
    Release,
    /// Quick to compile, slow to run, and with the runtime's assertions on.
    Debug,
}

impl Profile {
    pub fn from_environment() -> Result<Profile, Error> {
        match &*std::env::var_os("NICOLOG_PROFILE").unwrap_or_default().to_string_lossy() {
            "" | "release" => Ok(Profile::Release),
            "debug" => Ok(Profile::Debug),
            other => Err(Error::UnknownProfile(other.into())),
        }
    }

    /// The part of the runtime's workspace manifest that chooses how it is compiled.
    pub fn runtime_settings(self) -> &'static str {
        match self {
            Profile::Release => "[profile.release]\npanic = \"abort\"\ncodegen-units = 4\n",
            Profile::Debug => {
                "[profile.release]\npanic = \"abort\"\nopt-level = 1\nlto = \"off\"\ndebug-assertions = true\n\
                 overflow-checks = true\n\
                 [profile.release.package.nicolog-runtime]\nopt-level = 0\nincremental = true\n"
            }
        }
    }

    /// Local ThinLTO is off because it optimises everything twice; what generated code needs inlined is marked so.
    pub fn program_flags(self) -> &'static [&'static str] {
        match self {
            Profile::Release => &["-Copt-level=3", "-Ccodegen-units=4", "-Clto=off", "-Cstrip=symbols"],
            Profile::Debug => &["-Copt-level=0", "-Ccodegen-units=4", "-Cstrip=debuginfo"],
        }
    }
}
