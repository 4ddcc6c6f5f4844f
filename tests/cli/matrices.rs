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

/// The ends of each line of the curve, which is the only thing drawn in `#010203`.
fn curve_of(program: &str) -> Vec<[f64; 2]> {
    let folder = Folder::new().with("a.mx", format!("color(1, 2, 3); {program}"));
    folder.run("a.mx").fails(0, "wrote a-1.svg");
    let svg = folder.read("a-1.svg");
    let lines = svg.lines().filter(|line| line.contains("#010203"));
    let lists =
        lines.map(|line| line.split("points=\"").nth(1).unwrap().split('"').next().unwrap());
    let pairs = lists.flat_map(str::split_whitespace).map(|pair| pair.split_once(',').unwrap());
    let mut points: Vec<_> = pairs.map(|(x, y)| [x, y].map(|it| it.parse().unwrap())).collect();
    points.dedup();
    points
}

#[test]
fn a_plot_has_its_first_column_across_and_its_second_up() {
    let [start, right, up] = curve_of("plot([0, 0; 4, 0; 4, 1]);")[..] else { panic!() };
    assert!(right[0] > start[0] && right[1] == start[1]);
    // On the page, y grows downwards.
    assert!(up[0] == right[0] && up[1] < right[1]);

    let [first, second, third] = curve_of("plot([1; 4; 2]);")[..] else { panic!() };
    assert!((third[0] - second[0] - (second[0] - first[0])).abs() <= 1.0 && first[0] < second[0]);
    assert!(((first[1] - second[1]) / (first[1] - third[1]) - 3.0).abs() < 0.01);
}

#[test]
fn one_row_is_a_series_and_like_ranges_share_a_scale() {
    assert_eq!(curve_of("plot([1, 4, 9]);"), curve_of("plot([1; 4; 9]);"));
    let [start, right, up] = curve_of("plot([0, 0; 4, 0; 4, 4]);")[..] else { panic!() };
    assert!(((right[0] - start[0]) - (right[1] - up[1])).abs() <= 1.0);
}

#[test]
fn a_plot_in_space_has_its_third_column_up() {
    let [start, along, up] = curve_of("plot([0, 0, 0; 1, 1, 0; 1, 1, 1]);")[..] else { panic!() };
    assert!(along != start && up[0] == along[0] && up[1] < along[1]);
}

#[test]
fn a_painting_has_its_first_row_on_top() {
    let folder = Folder::new().with("a.mx", "colormap(1); paint([0, 1, 0; 0, 0, 0]);");
    folder.run("a.mx").fails(0, "wrote a-1.png");
    let bytes = std::io::Cursor::new(std::fs::read(folder.path("a-1.png")).unwrap());
    let mut decoder = png::Decoder::new(bytes);
    decoder.set_transformations(png::Transformations::EXPAND);
    let mut reader = decoder.read_info().unwrap();
    let mut pixels = vec![0; reader.output_buffer_size().unwrap()];
    let image = reader.next_frame(&mut pixels).unwrap();
    assert_eq!(image.width * 2, image.height * 3);
    let (cell, bytes_per_pixel) = (image.height as usize / 2, image.color_type.samples());
    let red = |row: usize, column: usize| {
        pixels[cell * (row * image.line_size + column * bytes_per_pixel)]
    };
    assert_eq!(
        [0, 1].map(|row| [0, 1, 2].map(|column| red(row, column) > 128)),
        [[false, true, false], [false; 3]]
    );
}

#[test]
fn appending_in_place_changes_no_other_variable() {
    let program = "A = [1, 2]; A = [A; 3, 4]; B = A; A = [A; A[0, :]]; A = [A; [5, 6]; 7, 8];
        v = [1]; for (i = 2:3) { v = [v, i]; }
        print(height(B), height(A), A[4, 1], width(v));";
    let folder = Folder::new();
    folder.pipe("--lang mx", program).prints("2\n5\n8\n3\n");
    folder.pipe("--lang mx", "A = [1, 2]; A = [A; 3];").fails(1, "a 1x1 part under a 1x2 part");
    folder.pipe("--lang mx", "A = [1, 2]; A = [A; true, true];").fails(1, "an item here");
}
