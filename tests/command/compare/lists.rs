//! Finding problems.

use delsup::compare::ProblemFile;

use super::Bench;

fn names(bench: &Bench, sources: &[&str]) -> Result<Vec<String>, String> {
    let sources: Vec<_> = sources.iter().map(|source| bench.path(source)).collect();
    let found = ProblemFile::collect(&sources, Some(&bench.path("tptp")));
    Ok(found.map_err(|error| error.to_string())?.into_iter().map(|it| it.name).collect())
}

#[test]
fn lists_are_read_as_people_save_them() {
    let bench = Bench::new(&[("my problem, é", "")]);
    bench.write("tptp/Problems/GRP/GRP001-1.p", "");
    bench.write("tptp/Problems/SET/SET002^1.p", "");
    let plain = "# mine\nGRP001-1\n\n SET002^1.p \np/my problem, é.p\nGRP001-1.p";
    let table = "problem\tstatus\nProblems/GRP/GRP001-1.p\tTheorem\nSET/SET002^1.p\tOpen\np/my problem, é.p\t\n";
    let sheet = "\"Problem\";x\r\nGRP001-1;1\r\n;\r\n\"SET002^1\";2\r\n\"p/my problem, é.p\";3\r\n";
    let turned = "rating\tproblem\n0.1\tGRP001-1\n\tSET002^1\n1\tp/my problem, é.p\n";
    for text in [plain, table, sheet, turned] {
        let marked = format!("\u{feff}{text}");
        let wide = marked.encode_utf16().flat_map(u16::to_le_bytes).collect();
        for bytes in [text.into(), marked.into_bytes(), wide] {
            bench.write("list.txt", &bytes);
            assert_eq!(
                names(&bench, &["list.txt"]).unwrap(),
                ["GRP001-1", "SET002^1", "my problem, é"]
            );
        }
    }
    bench.write("list.txt", "GRP001-1\nGRP999-1\tTheorem\n");
    assert!(
        names(&bench, &["list.txt"]).unwrap_err().contains("list.txt:2: `GRP999-1` is no file")
    );
}

#[test]
fn each_file_comes_once_under_a_name_of_its_own() {
    let bench = Bench::new(&[("a/same", ""), ("b/same", ""), ("b/other", "")]);
    bench.write("p/axioms.ax", "");
    std::os::unix::fs::symlink("..", bench.path("p/a/loop")).unwrap();
    assert_eq!(names(&bench, &["p", "p/b/same.p"]).unwrap(), ["a/same", "b/same", "other"]);
}
