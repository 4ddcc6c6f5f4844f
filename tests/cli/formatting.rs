use crate::common::Folder;

const UNTIDY: &str = "int g;/* é */\n\n\n\nf(a,b){if(a)return b;else{g=a*(b+1);}}\n";
const TIDY: &str =
    "int g; /* é */\n\nf(a, b)\n{\n  if (a) return b;\n  else {\n    g = a * (b + 1);\n  }\n}\n";

#[test]
fn standard_input_goes_to_standard_output() {
    Folder::new().pipe("fmt -", UNTIDY).prints(TIDY);
    Folder::new().pipe("-a", UNTIDY).prints(TIDY);
}

#[test]
fn check_shows_a_diff_and_changes_nothing() {
    let folder = Folder::new().with("a.mc", UNTIDY).with("b.mc", TIDY);
    folder.run("fmt --check a.mc").reports(1, &["+f(a, b)"]);
    folder.run("fmt --check b.mc").prints("");
    assert_eq!(folder.read("a.mc"), UNTIDY);
}

#[test]
fn the_encoding_and_line_ends_stay() {
    let stores: [fn(&str) -> Vec<u8>; 2] = [
        |text| text.replace('\n', "\r\n").chars().map(|it| it as u8).collect(),
        |text| format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_be_bytes).collect(),
    ];
    for store in stores {
        let folder = Folder::new().with("a.mc", store(UNTIDY));
        folder.run("fmt a.mc").prints("");
        assert_eq!(std::fs::read(folder.path("a.mc")).unwrap(), store(TIDY));
    }
}

#[test]
fn a_file_with_a_syntax_error_is_left_alone() {
    let folder = Folder::new().with("a.mc", "main(){1}").with("b.mc", UNTIDY);
    folder.run("fmt a.mc b.mc").fails(1, "missing `;`");
    assert_eq!([folder.read("a.mc"), folder.read("b.mc")], ["main(){1}", TIDY]);
}

#[cfg(unix)]
#[test]
fn a_link_is_followed_and_permissions_stay() {
    let folder = Folder::new().with("real/a.mc", UNTIDY);
    let script = "chmod 751 real/a.mc; ln -s real/a.mc link.mc; microc fmt link.mc; test -L link.mc && ls -l real";
    folder.shell(script).reports(0, &["-rwxr-x--x"]);
    assert_eq!(folder.read("real/a.mc"), TIDY);
}

#[test]
fn a_sign_after_a_cast_stays_with_its_operand() {
    let text = "int main()\n{\n  int x;\n  return (int) -x + (int) ++x - (x) - 1;\n}\n";
    Folder::new().pipe("fmt --extend c -", text).prints(text);
}
