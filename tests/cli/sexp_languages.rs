use crate::common::Folder;

fn results(language: &str, program: &str, rows: &[(&str, &str)]) {
    for (arguments, result) in rows {
        Folder::new()
            .pipe(&format!("run --lang {language} - {arguments}"), program)
            .prints(&format!("{result}\n"));
    }
}

#[test]
fn intex_rounds_down_unless_asked_to_truncate() {
    let rows = [
        ("-40", "-40"),
        ("0", "-18"),
        ("32", "0"),
        ("98", "36"),
        ("212", "100"),
        ("0 --division truncate", "-17"),
    ];
    results("intex", "(intex 1 (/ (* (- ($ 1) 32) 5) 9))", &rows);
}

#[test]
fn postfix_selects_and_executes() {
    results("postfix", "(postfix 1 40 50 sel)", &[("0", "50"), ("1", "40"), ("-6", "40")]);
    results(
        "postfix",
        "(postfix 2 gt (100) (200 1 add) sel exec)",
        &[("1 2", "100"), ("2 1", "201")],
    );
}

#[test]
fn translation_counts_the_values_above_the_arguments() {
    for (intex, postfix) in [
        ("(intex 1 (* ($ 1) ($ 1)))", "(postfix 1 1 nget 2 nget mul)\n"),
        ("(intex 2 (/ (+ ($ 1) ($ 2)) 2))", "(postfix 2 1 nget 3 nget add 2 div)\n"),
        (
            "(intex 4 (* (- ($ 1) ($ 2)) (/ ($ 3) ($ 4))))",
            "(postfix 4 1 nget 3 nget sub 4 nget 6 nget div mul)\n",
        ),
    ] {
        Folder::new().pipe("translate -", intex).prints(postfix);
    }
    Folder::new().pipe("translate -", "(intex 1 ($ 2))").fails(1, "index-out-of-bounds");
}

#[test]
fn an_argument_must_be_an_integer() {
    Folder::new().pipe("--lang intex - 1.5", "(intex 1 0)").fails(2, "`1.5` is not an integer");
}

#[test]
fn a_postfix_error_shows_the_stack_as_it_was() {
    Folder::new().pipe("--lang postfix", "(postfix 0 5 1 0 div)").fails(1, "top first: [0, 1, 5]");
}
