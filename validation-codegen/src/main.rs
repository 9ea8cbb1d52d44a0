//! The command `validation-codegen`.

use std::error::Error;
use std::io::{ErrorKind, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use lexopt::prelude::*;
use validation_codegen::Generator;

const HELP: &str = "\
Generates Rust types that enforce all of a JSON Schema or an OpenAPI document.

Usage: validation-codegen [OPTIONS] <SCHEMA>

Arguments:
  <SCHEMA>  A JSON or YAML file. References to local files are followed; nothing is fetched.

Options:
      --name <NAME>        The name of the root type [default: Root, or the pointer's last step]
      --pointer <POINTER>  Start from one schema, such as '#/components/schemas/Pet'
      --all                Add every schema under $defs, definitions and components
                           [default for an OpenAPI document with no --pointer]
  -o, --output <FILE>      Write the module to FILE, and not to standard output
      --check              Write nothing, and fail unless the --output file is up to date
  -h, --help               Print this help
  -V, --version            Print the version

Exit status: 0 on success, 1 if --check finds the file stale, 2 on any error.
";

enum Command {
    Print(String),
    Generate(Generator, Target),
}

/// What is done with the module.
enum Target {
    Stdout,
    Write(PathBuf),
    Check(PathBuf),
}

fn main() -> ExitCode {
    let command = parse().map_err(|error| format!("{error}; see --help").into());
    command.and_then(run).unwrap_or_else(|error| {
        eprintln!("error: {error}");
        ExitCode::from(2)
    })
}

fn parse() -> Result<Command, lexopt::Error> {
    let (mut schema, mut name, mut pointer, mut output) = (None, None, None, None);
    let (mut has_all, mut is_check) = (false, false);
    let mut parser = lexopt::Parser::from_env();
    while let Some(argument) = parser.next()? {
        match argument {
            Long("name") => once(&mut name, "--name", parser.value()?.string()?)?,
            Long("pointer") => once(&mut pointer, "--pointer", parser.value()?.string()?)?,
            Long("output") | Short('o') => once(&mut output, "--output", parser.value()?.into())?,
            Long("all") => has_all = true,
            Long("check") => is_check = true,
            Long("help") | Short('h') => return Ok(Command::Print(HELP.to_owned())),
            Long("version") | Short('V') => {
                let version = concat!("validation-codegen ", env!("CARGO_PKG_VERSION"), "\n");
                return Ok(Command::Print(version.to_owned()));
            }
            Value(path) => once(&mut schema, "a schema file", path)?,
            _ => return Err(argument.unexpected()),
        }
    }
    let mut generator = Generator::from_file(schema.ok_or("a schema file is needed")?);
    generator = name.into_iter().fold(generator, Generator::name);
    generator = pointer.into_iter().fold(generator, Generator::pointer);
    if has_all {
        generator = generator.all();
    }
    let target = match (output, is_check) {
        (None, false) => Target::Stdout,
        (None, true) => return Err("--check needs --output, the file to check".into()),
        (Some(path), false) => Target::Write(path),
        (Some(path), true) => Target::Check(path),
    };
    Ok(Command::Generate(generator, target))
}

fn once<T>(slot: &mut Option<T>, what: &str, value: T) -> Result<(), lexopt::Error> {
    match slot.replace(value) {
        Some(_) => Err(format!("{what} is given twice").into()),
        None => Ok(()),
    }
}

fn run(command: Command) -> Result<ExitCode, Box<dyn Error>> {
    let (module, target) = match command {
        Command::Print(text) => return print(&text),
        Command::Generate(generator, target) => (generator.generate()?, target),
    };
    match target {
        Target::Stdout => print(module.code()),
        Target::Check(path) => check(&path, module.code()),
        Target::Write(path) => {
            let place = path.canonicalize().ok();
            if place.is_some()
                && module
                    .files()
                    .iter()
                    .any(|own| own.canonicalize().ok() == place)
            {
                return Err(
                    format!("{}: it is a schema, and would be lost", path.display()).into(),
                );
            }
            std::fs::write(&path, module.code())
                .map_err(|error| format!("{}: it cannot be written: {error}", path.display()))?;
            Ok(ExitCode::SUCCESS)
        }
    }
}

fn print(text: &str) -> Result<ExitCode, Box<dyn Error>> {
    match std::io::stdout().write_all(text.as_bytes()) {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => Err(error.into()),
        _ => Ok(ExitCode::SUCCESS),
    }
}

fn check(path: &Path, code: &str) -> Result<ExitCode, Box<dyn Error>> {
    let problem = match std::fs::read_to_string(path) {
        // Git may have changed the line ends.
        Ok(found) if found.lines().eq(code.lines()) => return Ok(ExitCode::SUCCESS),
        Ok(found) => {
            let equal = found
                .lines()
                .zip(code.lines())
                .take_while(|(old, new)| old == new);
            format!("is stale from line {}", equal.count() + 1)
        }
        Err(error) if error.kind() == ErrorKind::NotFound => "does not exist".to_owned(),
        Err(error) => return Err(format!("{}: it cannot be read: {error}", path.display()).into()),
    };
    eprintln!(
        "{} {problem}; run the same command without --check",
        path.display()
    );
    Ok(ExitCode::FAILURE)
}
