//! Files and their includes.

use std::io::ErrorKind;
use std::path::{Path, PathBuf};

use rustc_hash::{FxHashMap, FxHashSet};

use crate::decode::{decode_tptp, normalise};
use crate::lexer::{Lexer, Token};
use crate::parser::{Include, Input, Parser};
use crate::quote::unquote;
use crate::tree::{Node, TEXT_NAME};
use crate::{Error, Expr, Status, Tree};

/// The longest chain of files that include one another. A longer one is an [`Status::InputError`].
pub const MAX_INCLUDE_DEPTH: usize = 100;

/// The file of a problem in the TPTP library at `root`. The problem may be given by its name, as
/// `PUZ001+2`, or by its path below `root` or below `root/Problems`.
pub fn find_problem(problem: &Path, root: &Path) -> Option<PathBuf> {
    let (name, problems) = (problem.to_str().filter(|it| !it.is_empty())?, root.join("Problems"));
    let file = format!("{}.p", name.trim_end_matches(".p"));
    let by_name = name.get(..3).map(|domain| problems.join(domain).join(file));
    [root.join(name), problems.join(name)].into_iter().chain(by_name).find(|it| it.exists())
}

/// The files that `text` itself includes, if it is the [decoded](crate::decode()) content of `file`.
/// One that [`Tree::read`] would not find is given by its name. Formulas are passed over, so this is
/// quick, and a syntax error does not stop it.
pub fn includes(file: &Path, text: &str, tptp_root: Option<&Path>) -> Vec<Result<PathBuf, String>> {
    let (mut lexer, mut found, mut starts_statement) = (Lexer::new(text), Vec::new(), true);
    while lexer.token != Token::End {
        if starts_statement && lexer.slice() == "include" {
            lexer.advance();
            lexer.advance();
            let is_quoted = lexer.token == Token::SingleQuoted;
            let name = if is_quoted { unquote(lexer.slice()) } else { lexer.slice().into() };
            let mut places = places(Path::new(&*name), directory_of(file), tptp_root).into_iter();
            found.push(places.find(|place| place.is_file()).ok_or_else(|| name.into()));
        }
        starts_statement = lexer.token == Token::Mark(b'.');
        lexer.advance();
    }
    found
}

/// Where an included file is looked for.
fn places(file: &Path, directory: &Path, tptp_root: Option<&Path>) -> Vec<PathBuf> {
    // Joining leaves an absolute path as it is.
    let mut places: Vec<_> =
        [directory].into_iter().chain(tptp_root).map(|base| base.join(file)).collect();
    places.dedup();
    places
}

impl Tree {
    /// Reads a file, in any encoding that [`decode`](crate::decode()) knows.
    ///
    /// An included path that is not absolute is looked for beside the including file, and then
    /// under `tptp_root`. A stream such as `/dev/stdin` counts as a file in the working directory.
    /// A statement that is included twice appears once. A file with nothing but white space is an
    /// error, since it is usually the trace of a failure elsewhere.
    pub fn read(path: impl AsRef<Path>, tptp_root: Option<&Path>) -> Result<Self, Error> {
        let path = path.as_ref();
        let mut reader = Reader::new(tptp_root);
        let text = read_text(path)?;
        reader.chain.push((identity(path), path.to_owned()));
        reader.finish(&path.display().to_string(), text, directory_of(path))
    }

    /// Reads bytes, such as standard input, as if they were a file in the working directory.
    /// Errors call them `name`.
    pub fn from_bytes(name: &str, bytes: &[u8], tptp_root: Option<&Path>) -> Result<Self, Error> {
        Reader::new(tptp_root).finish(name, decode_nonempty(name, bytes)?, Path::new("."))
    }

    /// As [`from_bytes`](Self::from_bytes) with no TPTP root, and with `max_depth` in place of
    /// [`MAX_DEPTH`](crate::MAX_DEPTH).
    pub fn from_deep_bytes(name: &str, bytes: &[u8], max_depth: usize) -> Result<Self, Error> {
        let mut reader = Reader::new(None);
        reader.tree.max_depth = Some(max_depth);
        reader.finish(name, decode_nonempty(name, bytes)?, Path::new("."))
    }

    /// Reads text, which may be empty. Includes are looked for in the working directory.
    pub fn parse(text: &str) -> Result<Self, Error> {
        Reader::new(None).finish(TEXT_NAME, normalise(text.to_owned()), Path::new("."))
    }
}

/// Indices into the statements of every file read so far.
type Statements = Vec<usize>;

struct Reader<'r> {
    tree: Tree,
    tptp_root: Option<&'r Path>,
    /// The files being read, outermost first: their identities, and their paths as found.
    chain: Vec<(PathBuf, PathBuf)>,
    /// Each file is parsed once, however many ways lead to it.
    finished: FxHashMap<PathBuf, Statements>,
}

impl<'r> Reader<'r> {
    fn new(tptp_root: Option<&'r Path>) -> Self {
        Self { tree: Tree::default(), tptp_root, chain: Vec::new(), finished: FxHashMap::default() }
    }

    fn finish(mut self, name: &str, text: String, directory: &Path) -> Result<Tree, Error> {
        let kept = self.file(name, text, directory)?;
        if !kept.iter().copied().eq(0..self.tree.statements.len()) {
            self.tree.statements = kept.iter().map(|&index| self.tree.statements[index]).collect();
        }
        Ok(self.tree)
    }

    fn file(&mut self, name: &str, text: String, directory: &Path) -> Result<Statements, Error> {
        let source = self.tree.add_source(name, text)?;
        let mut next = self.tree.statements.len();
        let mut statements = std::mem::take(&mut self.tree.statements);
        let mut includes = Vec::new();
        let mut parser = Parser::new(&mut self.tree, &source);
        while let Some(input) = parser.input()? {
            match input {
                Input::Statement(statement) => statements.push(statement),
                Input::Include(include) => includes.push((statements.len(), include)),
            }
        }
        let end = statements.len();
        self.tree.statements = statements;

        let mut kept = Vec::new();
        let mut seen = FxHashSet::default();
        for (position, include) in includes {
            kept.extend(next..position);
            next = position;
            kept.extend(
                self.include(&include, directory)?.into_iter().filter(|&index| seen.insert(index)),
            );
        }
        kept.extend(next..end);
        Ok(kept)
    }

    fn include(&mut self, include: &Include, directory: &Path) -> Result<Statements, Error> {
        let path = self.find(include, directory)?;
        let identity = identity(&path);
        if !self.finished.contains_key(&identity) {
            self.check_chain(include, &identity, &path)?;
            let text = read_text(&path)
                .map_err(|error| self.tree.error(include.span, error.status(), error.cause()))?;
            self.chain.push((identity.clone(), path.clone()));
            let statements = self.file(&path.display().to_string(), text, directory_of(&path))?;
            self.chain.pop();
            self.finished.insert(identity.clone(), statements);
        }
        let statements = &self.finished[&identity];
        match &include.selection {
            Some(names) => self.select(statements, names, &path),
            None => Ok(statements.clone()),
        }
    }

    fn find(&self, include: &Include, directory: &Path) -> Result<PathBuf, Error> {
        let file = Path::new(self.tree.spelling(include.file));
        let places = places(file, directory, self.tptp_root);
        if let Some(found) = places.iter().find(|place| place.is_file()) {
            return Ok(found.clone());
        }
        let describe = |place: &PathBuf| {
            format!("{}{}", place.display(), if place.is_dir() { " (a directory)" } else { "" })
        };
        let places = places.iter().map(describe).collect::<Vec<_>>().join(" and ");
        let hint = if file.is_relative() && self.tptp_root.is_none() {
            "; no TPTP root ($TPTP) is set"
        } else {
            ""
        };
        let file = file.display();
        Err(self.refuse(
            include,
            &format!("cannot find the included file '{file}': looked for {places}{hint}"),
        ))
    }

    fn check_chain(&self, include: &Include, identity: &Path, path: &Path) -> Result<(), Error> {
        if let Some(start) = self.chain.iter().position(|(open, _)| open == identity) {
            let cycle: String = self.chain[start..]
                .iter()
                .map(|(_, open)| format!("{} -> ", open.display()))
                .collect();
            return Err(self.refuse(
                include,
                &format!("the includes form a cycle: {cycle}{}", path.display()),
            ));
        }
        if self.chain.len() >= MAX_INCLUDE_DEPTH {
            let cause =
                format!("includes are nested deeper than the limit of {MAX_INCLUDE_DEPTH} files");
            return Err(self.refuse(include, &cause));
        }
        Ok(())
    }

    fn select(
        &self,
        statements: &[usize],
        names: &[Node],
        path: &Path,
    ) -> Result<Statements, Error> {
        let mut found: FxHashMap<_, _> = names.iter().map(|name| (name.kind, false)).collect();
        let mut selected = Vec::new();
        for &index in statements {
            if let Some(found) = found.get_mut(&self.tree.statements[index].name.kind) {
                *found = true;
                selected.push(index);
            }
        }
        let Some(node) = names.iter().find(|name| !found[&name.kind]) else { return Ok(selected) };
        let name = Expr { tree: &self.tree, node };
        Err(name
            .error(Status::InputError, format!("{} has no formula named `{name}`", path.display())))
    }

    fn refuse(&self, include: &Include, cause: &str) -> Error {
        self.tree.error(include.span, Status::InputError, cause)
    }
}

/// A path that is the same however the file was reached. A pipe has none but its own.
fn identity(path: &Path) -> PathBuf {
    path.canonicalize().unwrap_or_else(|_| path.to_owned())
}

fn directory_of(path: &Path) -> &Path {
    let has_streams = |folder: &Path| {
        folder == "/dev"
            || folder == "/dev/fd"
            || folder.starts_with("/proc") && folder.ends_with("fd")
    };
    let parent = path.parent().filter(|it| !it.as_os_str().is_empty() && !has_streams(it));
    parent.unwrap_or(Path::new("."))
}

fn read_text(path: &Path) -> Result<String, Error> {
    let name = path.display().to_string();
    match std::fs::read(path) {
        Ok(bytes) => decode_nonempty(&name, &bytes),
        // Not every system says so itself.
        Err(_) if path.is_dir() => Err(Error::unreadable(&name, &ErrorKind::IsADirectory.into())),
        Err(error) => Err(Error::unreadable(&name, &error)),
    }
}

fn decode_nonempty(name: &str, bytes: &[u8]) -> Result<String, Error> {
    let text = decode_tptp(bytes);
    if text.trim_start().is_empty() {
        return Err(Error::new(Status::InputError, format!("{name} is empty")));
    }
    Ok(text)
}
