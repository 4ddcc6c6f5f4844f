use crate::common::Folder;

#[track_caller]
fn assert_close(program: &str, expected: &[f64]) {
    let ran = Folder::new().pipe("--lang mx", program);
    let found: Vec<f64> = ran.stdout.split_whitespace().map(|word| word.parse().unwrap()).collect();
    assert_eq!(found.len(), expected.len(), "{ran:?}");
    assert!(found.iter().zip(expected).all(|(a, b)| (a - b).abs() < 1e-9), "{found:?}");
}

/// The expected values in this file are NumPy's.
#[test]
fn a_thousand_steps_of_the_lorenz_equations() {
    let program = "
        func d(s) = [10 * (s[1] - s[0]); s[0] * (28 - s[2]) - s[1]; s[0] * s[1] - 8 / 3.0 * s[2]];
        s = [10; 0; 10];
        for (i = 1:1000) {
          a = d(s); b = d(s + a / 2000); c = d(s + b / 2000); e = d(s + c / 1000);
          s += (a + 2 * b + 2 * c + e) / 6000;
        }
        print(s);";
    assert_close(program, &[-12.819322315000289, -7.322292069469672, 37.73486058843517]);
}

#[test]
fn products_inverses_and_solutions_of_fifty_by_fifty() {
    let program = "
        A = sin((1:50)' * (2:51)); B = cos((1:50)' * (1:3));
        for (i = 0::50) A[i, i] += 20;
        print((A * B)[7, 2], inv(A)[3, 40], (A /' B)[49, 1]);";
    assert_close(program, &[8.335496163623208, 0.0023936218520843894, 0.036442813895443044]);
}

#[test]
fn pictures_are_numbered_files_and_are_reported() {
    let folder = Folder::new().with("art.mx", "color(1, 2, 3); plot([1; 3; 2]); paint([1, 2]);");
    assert_eq!(folder.run("art.mx").fails(0, "wrote art-1.svg\nwrote art-2.png").stdout, "");
    let svg = folder.read("art-1.svg");
    assert!(
        svg.starts_with("<svg width=\"800\"") && svg.contains("#010203") && svg.contains("\n2.5\n"),
        "{svg}"
    );
    folder.run("art.mx --plot-dir out").fails(0, "art-2.png");
    assert!(std::fs::read(folder.path("out/art-2.png")).unwrap().starts_with(b"\x89PNG"));
}

#[test]
fn a_test_leaves_no_files_behind() {
    let folder =
        Folder::new().with("a.mx", "plot([1]); save([1], \"x\", \"int\");").with("a.out", "");
    folder.run("test .").reports(0, &["1 passed"]);
    assert_eq!(folder.path("").read_dir().unwrap().count(), 2);
}

#[test]
fn a_refused_save_leaves_the_file_as_it_was() {
    let folder = Folder::new().with("data", "old");
    folder.pipe("--lang mx", "save([1, -1], \"data\", \"byte\");").fails(1, "does not fit");
    assert_eq!(folder.read("data"), "old");
    folder.pipe("--lang mx", "save([16706], \"data\", \"short\");").prints("");
    assert_eq!(folder.read("data"), "BA");
}

#[test]
fn a_seed_makes_random_repeatable() {
    let [first, again, other] = [1, 1, 2].map(|seed| {
        Folder::new().pipe(&format!("--lang mx --seed {seed}"), "print(random(1, 2));")
    });
    assert!(first == again && first != other);
}

#[test]
fn return_sets_the_status_and_check_finds_unknown_names() {
    Folder::new().pipe("--lang mx", "loop return 3;").reports(3, &[]);
    Folder::new()
        .pipe("check --lang mx -", "func f() = late + nowhere; late = 1;")
        .fails(1, "`nowhere`");
}
