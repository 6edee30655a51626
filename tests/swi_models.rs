//! The clpfd models in `benches/programs/swi`, compiled into one program, print what SWI-Prolog printed for them.

use nicolog_suite::{build, folder, nicologc, project_path, run};
use std::fs;
use std::process::Command;

#[test]
fn models_print_what_swi_prolog_prints() {
    let paths = fs::read_dir(project_path("benches/programs/swi")).unwrap().map(|entry| entry.unwrap().path());
    let mut models: Vec<_> = paths.filter(|path| path.extension().is_some_and(|extension| extension == "pl")).collect();
    models.sort();
    assert!(models.len() >= 20);

    let mut driver = String::from(":- initialization(main, main).\nmain([Name]) :- run(Name).\n");
    for model in &models {
        let (path, name) = (model.to_str().unwrap(), model.file_stem().unwrap().display());
        let quoted = path.replace('\\', "\\\\").replace('\'', "\\'");
        driver += &format!(":- use_module('{quoted}', []).\nrun({name}) :- {name}:go.\n");
    }
    let folder = folder(&[("models.pl", &driver)]);
    let executable = build(nicologc!().arg(folder.path().join("models.pl")), folder.path().join("models"));
    for model in &models {
        let ran = run(Command::new(&executable).arg(model.file_stem().unwrap()), b"");
        let expected = fs::read_to_string(model.with_extension("out")).unwrap();
        assert_eq!((ran.status, ran.stdout), (Some(0), expected), "{}: {}", model.display(), ran.stderr);
    }
}
