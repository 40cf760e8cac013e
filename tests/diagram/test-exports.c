/* Reads each format back with a tool that is not ours. */
#include "tests/diagram/scenes.h"
#include "tests/support/run.h"

#define AWKWARD "tests/diagram/awkward.scm"
#define SPLIT "data/examples/envelope.scm --axioms=observer-order"

static const char *const awkward_texts[] = {"a<b&c_d%", "<b>&amp;", "say \"hi\" it's",
                                            "100% a_b $#^~", "\\N \\end{x} }{"};

/* Runs a shell command in the scratch folder, and returns its output. It must succeed without a
 * word. */
static char *tool(const char *command) {
  g_autofree char *place = g_shell_quote(scratch_folder());
  g_autofree char *script = g_strdup_printf("set -e; cd %s; %s", place, command);
  g_auto(Outcome) outcome = run_program("sh", "", script);
  if (outcome.status || *outcome.err)
    g_error("%s failed:\n%s%s", command, outcome.out, outcome.err);
  return g_steal_pointer(&outcome.out);
}

static void render(const char *arguments, const char *name) {
  g_autofree char *path = scratch_file(name, NULL), *quoted = g_shell_quote(path);
  g_autofree char *line = g_strdup_printf("render %s -o %s", arguments, quoted);
  g_auto(Outcome) outcome = run_cli(line, NULL);
  g_assert_cmpstr(outcome.err, ==, "");
  g_assert_cmpint(outcome.status, ==, 0);
}

static void assert_prints(const char *command, const char *expected) {
  g_autofree char *text = tool(command);
  g_assert_cmpstr(g_strstrip(text), ==, expected);
}

static void assert_keeps_text(const char *command) {
  g_autofree char *text = tool(command);
  for (guint i = 0; i < G_N_ELEMENTS(awkward_texts); i++)
    assert_contains(text, awkward_texts[i]);
}

static void test_svg(void) {
  render(AWKWARD, "a.svg");
  assert_keeps_text("xmllint --xpath 'string(/)' a.svg");
  assert_prints("xmllint --xpath 'count(//*[local-name() = \"b\"])' a.svg", "0");
}

static void test_pdf(void) {
  render(AWKWARD, "a.pdf");
  assert_keeps_text("pdftotext -raw a.pdf -");
  assert_prints("pdffonts a.pdf | awk 'NR > 2 { print $(NF - 4) }' | sort -u",
                "yes"); /* embedded */
}

static void test_png_scale(void) {
  guint widths[2];
  for (guint i = 0; i < 2; i++) {
    render(i ? AWKWARD " --scale=3" : AWKWARD " --scale=1", "a.png");
    g_autofree char *width =
        tool("file a.png | sed -n 's/.*PNG image data, \\([0-9]*\\) x.*/\\1/p'");
    widths[i] = (guint)g_ascii_strtoull(width, NULL, 10);
  }
  g_assert_cmpuint(widths[0], >, 100);
  g_assert_cmpfloat_with_epsilon(widths[1], 3.0 * widths[0], 3);
}

static void test_dot(void) {
  render(AWKWARD, "a.dot");
  assert_keeps_text("dot -Tsvg -o a.svg a.dot; xmllint --nonet --xpath 'string(/)' a.svg");
  /* Six dots, joined by four ⇒ and three →. */
  render("data/examples/needham-schroeder.scm --roles", "b.dot");
  assert_prints("dot -Tplain b.dot | grep -c '^node n'", "6");
  assert_prints("dot -Tplain b.dot | grep -c '^edge n[0-9]* n'", "7");
  render(SPLIT, "c.dot");
  assert_prints("neato -n -Tplain c.dot | grep -c '^edge n[0-9]* n.* dotted '", "2");
}

static void test_tikz(void) {
  render(AWKWARD, "a.tex");
  g_autofree char *text =
      tool("pdflatex -interaction=nonstopmode -halt-on-error a.tex; pdftotext -raw a.pdf -");
  const char *const kept[] = {"a<b&c", "<b>&amp;", "\"hi\"", "100% a", "\\end{x} }{", "[U+4E2D]"};
  for (guint i = 0; i < G_N_ELEMENTS(kept); i++)
    assert_contains(text, kept[i]);
  assert_prints("pdfinfo a.pdf | sed -n 's/^Pages://p'", "1");
}

static void test_tikz_page_fits(void) {
  render(SPLIT, "a.tex");
  assert_prints("pdflatex -interaction=batchmode -halt-on-error a.tex >/dev/null;"
                "pdfinfo a.pdf | awk '/^Page size/ { print ($3 > $5 ? \"wide\" : \"tall\") }'",
                "wide");
}

/* Only a model's own text may need a character that TeX lacks. */
static void test_tikz_has_our_symbols(void) {
  const char *const subjects[] = {SPLIT, "data/examples/wrap-decrypt.scm --tree",
                                  "data/examples/wrap-decrypt.scm --roles"};
  for (guint i = 0; i < G_N_ELEMENTS(subjects); i++) {
    render(subjects[i], "a.tex");
    g_autofree char *text =
        tool("pdflatex -interaction=nonstopmode -halt-on-error a.tex; pdftotext a.pdf -");
    assert_contains(text, "decrypt");
    g_assert_null(strstr(text, "[U+"));
  }
}

static void test_report(void) {
  render(AWKWARD, "a.html");
  assert_keeps_text("xmllint --xpath 'string(//ol)' a.html");
  assert_prints("xmllint --xpath 'string(//h1)' a.html", "<script>a & b</script>");
  assert_prints("xmllint --xpath 'count(//script | //link | //@src | //@href[not(starts-with(., "
                "\"#\"))])' a.html",
                "0");
  render(SPLIT, "b.html");
  assert_prints("xmllint --xpath 'string(//h4)' b.html", "State split");
  render("tests/diagram/logic.scm", "c.html");
  assert_prints("xmllint --xpath 'string(//p[@class = \"verdict\"])' c.html",
                "Goal fails in 1 of 1 shape");
  assert_prints("xmllint --xpath 'string(//h3)' c.html", "Shape 1: a counterexample");
}

static void test_slides(void) {
  render("data/examples/wrap-decrypt-flawed.scm --slides", "a.pdf");
  assert_prints("pdfinfo a.pdf | sed -n 's/^Pages://p'", "9");
  g_autofree char *last = tool("pdftotext -f 9 -layout a.pdf -");
  assert_contains(last, "The adversary has k2.");
}

static void test_same_bytes(void) {
  const char *const names[] = {"a.svg", "a.pdf", "a.png", "a.dot", "a.tex", "a.html"};
  for (guint i = 0; i < G_N_ELEMENTS(names); i++) {
    g_autofree char *sum = g_strconcat("cksum ", names[i], NULL);
    render("data/examples/yahalom.scm --adversary=full --jobs=1", names[i]);
    g_autofree char *first = tool(sum);
    render("data/examples/yahalom.scm --adversary=full --jobs=2", names[i]);
    assert_prints(sum, g_strstrip(first));
  }
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/exports/svg", test_svg);
  g_test_add_func("/exports/pdf", test_pdf);
  g_test_add_func("/exports/png-scale", test_png_scale);
  g_test_add_func("/exports/dot", test_dot);
  g_test_add_func("/exports/tikz", test_tikz);
  g_test_add_func("/exports/tikz-has-our-symbols", test_tikz_has_our_symbols);
  g_test_add_func("/exports/tikz-page-fits", test_tikz_page_fits);
  g_test_add_func("/exports/report", test_report);
  g_test_add_func("/exports/slides", test_slides);
  g_test_add_func("/exports/same-bytes", test_same_bytes);
  return g_test_run();
}
