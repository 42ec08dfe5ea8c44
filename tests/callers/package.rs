//! A package that depends on gadtmap with its default features.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

const ROOT: &str = env!("CARGO_MANIFEST_DIR");

pub struct Package(PathBuf);

impl Package {
    /// One whose library is `source`.
    pub fn new(name: &str, edition: u16, source: &str) -> Self {
        let folder = scratch().join(name);
        let manifest = format!(
            "[package]\nname = '{name}'\nedition = '{edition}'\n[workspace]\nresolver = '3'\n\
             [lib]\npath = 'lib.rs'\n[profile.dev]\ndebug = false\n\
             [dependencies]\ngadtmap.path = '{ROOT}'\ntypewit = '1'\n"
        );
        fs::create_dir_all(&folder).unwrap();
        fs::write(folder.join("Cargo.toml"), manifest).unwrap();
        fs::write(folder.join("lib.rs"), source).unwrap();
        fs::copy(
            Path::new(ROOT).join("Cargo.lock"),
            folder.join("Cargo.lock"),
        )
        .unwrap();
        Self(folder)
    }

    /// One whose modules are these files of `tests/`.
    pub fn with_modules(name: &str, edition: u16, modules: &[(&str, &str)]) -> Self {
        let declare =
            |(name, file): &(&str, &str)| format!("#[path = {:?}] mod {name};\n", in_tests(file));
        Self::new(
            name,
            edition,
            &String::from_iter(modules.iter().map(declare)),
        )
    }

    pub fn folder(&self) -> &Path {
        &self.0
    }

    /// Adds `lines` to the manifest, which ends with its dependencies.
    pub fn extend_manifest(&self, lines: &str) {
        let manifest = self.0.join("Cargo.toml");
        fs::write(&manifest, fs::read_to_string(&manifest).unwrap() + lines).unwrap();
    }

    /// Runs cargo on the package's library.
    pub fn cargo(&self, subcommand: &str) -> Command {
        let mut cargo = self.cargo_on_default_target(subcommand);
        cargo.arg("--lib");
        cargo
    }

    /// All packages share one target folder, so that gadtmap is built once.
    pub fn cargo_on_default_target(&self, subcommand: &str) -> Command {
        let mut cargo = Command::new(env!("CARGO"));
        cargo
            .args([subcommand, "--quiet", "--offline"])
            .current_dir(&self.0);
        cargo
            .env("CARGO_TARGET_DIR", scratch().join("target"))
            .env("CARGO_INCREMENTAL", "1");
        cargo
    }

    /// What `cargo check` prints, which must fail.
    pub fn errors(&self) -> String {
        let output = self.cargo("check").output().unwrap();
        assert!(!output.status.success(), "it compiles");
        String::from_utf8(output.stderr).unwrap()
    }
}

/// Runs `cargo test`, which must run some tests and pass them.
#[track_caller]
pub fn assert_passes(cargo_test: &mut Command) {
    let output = cargo_test.output().unwrap();
    let [results, errors] = [&output.stdout, &output.stderr].map(|it| String::from_utf8_lossy(it));
    assert!(output.status.success(), "{errors}{results}");
    assert!(!results.contains("running 0 tests"), "{results}");
}

pub fn in_tests(file: &str) -> PathBuf {
    Path::new(ROOT).join("tests").join(file)
}

fn scratch() -> PathBuf {
    Path::new(env!("CARGO_TARGET_TMPDIR")).join("callers")
}
