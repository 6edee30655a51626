//! Packs the sources of the runtime and of its dependencies into the command, which builds them on first use with
//! whichever rustc it finds, far from any checkout or registry.

#[cfg(feature = "cli")]
mod graph;
#[cfg(feature = "cli")]
mod pack;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    println!("cargo::rerun-if-changed=build");
    #[cfg(feature = "cli")]
    {
        let out = std::path::PathBuf::from(std::env::var("OUT_DIR")?);
        pack::write(&graph::runtime_packages(&out)?, &out)?;
    }
    Ok(())
}
