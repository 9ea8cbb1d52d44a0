//! The command, on files in a folder of its own.

use std::fs;
use std::path::PathBuf;
use std::process::Command;

struct Folder(PathBuf);

impl Folder {
    fn new(name: &str, files: &[(&str, &str)]) -> Self {
        let path = PathBuf::from(env!("CARGO_TARGET_TMPDIR"))
            .join("codegen")
            .join(name);
        _ = fs::remove_dir_all(&path);
        for (file, text) in files {
            let file = path.join(file);
            fs::create_dir_all(file.parent().unwrap()).unwrap();
            fs::write(file, text).unwrap();
        }
        Self(path)
    }

    /// Returns the exit status, and all that was printed.
    fn run(&self, arguments: &str) -> (i32, String) {
        let mut command = Command::new(env!("CARGO_BIN_EXE_validation-codegen"));
        let output = command
            .current_dir(&self.0)
            .args(arguments.split_whitespace())
            .output()
            .unwrap();
        let printed = String::from_utf8([output.stdout, output.stderr].concat()).unwrap();
        (output.status.code().unwrap(), printed)
    }

    #[track_caller]
    fn assert(&self, arguments: &str, status: i32, part: &str) {
        let (found, printed) = self.run(arguments);
        assert!(
            found == status && printed.contains(part),
            "{found}: {printed}"
        );
    }
}

#[test]
fn the_check_fails_until_the_file_is_written_and_after_the_schema_changes() {
    let folder = Folder::new("check", &[("a.yaml", "type: string\nminLength: 1")]);
    folder.assert("a.yaml -o a.rs --check", 1, "a.rs does not exist");
    assert_eq!(folder.run("a.yaml -o a.rs"), (0, String::new()));
    assert_eq!(
        folder.run("a.yaml").1,
        fs::read_to_string(folder.0.join("a.rs")).unwrap()
    );
    assert_eq!(
        folder.run("./a.yaml --output=a.rs --check"),
        (0, String::new())
    );
    fs::write(folder.0.join("a.yaml"), "type: string\nminLength: 2").unwrap();
    folder.assert("a.yaml -o a.rs --check", 1, "a.rs is stale from line 8");
}

#[test]
fn wrong_arguments_and_files_are_explained() {
    let folder = Folder::new("wrong", &[("a.json", "true"), ("broken.json", "{\n  1")]);
    folder.assert("--help", 0, "--pointer <POINTER>");
    folder.assert("", 2, "a schema file is needed");
    folder.assert("a.json --check", 2, "--check needs --output");
    folder.assert("a.json --name A --name B", 2, "--name is given twice");
    folder.assert("a.json --nmae A", 2, "--nmae");
    folder.assert("a.json -o a.json", 2, "would be lost");
    folder.assert("broken.json", 2, "broken.json: Invalid JSON at line 2");
}

#[test]
fn references_lead_to_files_and_never_further() {
    let folder = Folder::new(
        "references",
        &[
            (
                "v1/a.json",
                r#"{"$id": "https://example.com/v1/a", "$ref": "../my%20zip.json"}"#,
            ),
            ("my zip.json", r#"{"type": "string", "maxLength": 5}"#),
            ("b.json", r#"{"$ref": "urn:example:zip"}"#),
            ("c.json", r#"{"$ref": "gone.json"}"#),
        ],
    );
    folder.assert("v1/a.json", 0, "pub struct MyZip(pub String);");
    folder.assert("b.json", 2, "nothing is fetched");
    folder.assert("c.json", 2, "there is no file gone.json");
}
