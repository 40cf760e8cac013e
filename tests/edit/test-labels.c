#include "core/edit/variables.h"
#include "tests/support/support.h"

static void test_reads_both_notations(void) {
  static const char *const cases[][2] = {
      {"n", "n"},
      {" n , a ", "(cat n a)"},
      {"{|n, a|}k", "(enc n a k)"},
      {"⦃n⦄_k⁻¹", "(enc n (invk k))"},
      {"{n}pubk(a)", "(enc n (pubk a))"},
      {"#(n, s)", "(hash n s)"},
      {"#n", "(hash n)"},
      {"(a, b), c", "(cat (cat a b) c)"},
      {"k^-1", "(invk k)"},
      {"n₁₂", "n-12"},
      {"“a \"b”", "\"a \\\"b\""},
      {"{|{|m|}k, a|}ltk(a, b)", "(enc (enc m k) a (ltk a b))"},
      {"g^x^y", "(exp (exp (gen) x) y)"},
      {"(enc n  (pubk a))", "(enc n (pubk a))"},
      {"(cat \"a, b\" c)", "(cat \"a, b\" c)"},
      {"(n)", "n"},
      {"(gen)", "(gen)"},
      {"ch: n, a", "(cat n a)"},
  };
  for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autoptr(GError) error = NULL;
    g_autoptr(SlLabel) label = sl_label_parse(cases[i][0], &error);
    g_assert_no_error(error);
    g_assert_cmpstr(label->text, ==, cases[i][1]);
  }
}

static void test_refuses_with_a_reason(void) {
  static const char *const cases[][2] = {
      {"", "is missing"},       {"n a", "commas"},           {"{|n", "ends with |}"},
      {"{|n|}", "needs a key"}, {"\"tag", "closing quote"},  {"#(n", "closing parenthesis"},
      {"(cat a", "whole term"}, {"(cat a) b", "whole term"}, {"(cat 3 a)", "whole term"},
      {"\xff", "not text"},
  };
  for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autoptr(GError) error = NULL;
    g_assert_null(sl_label_parse(cases[i][0], &error));
    assert_contains(error->message, cases[i][1]);
  }
  g_autofree char *deep = g_strnfill(10000, '#');
  g_assert_null(sl_label_parse(deep, NULL));
}

/* Whatever is accepted comes back the same after being shown for editing. */
static void test_random_input_round_trips(void) {
  static const char *const pieces[] = {"n", "k", "pubk(", "cat", "{|", "|}",  "#(", "#", "(",
                                       ")", ",", " ",     "\"",  "\\", "^-1", "^",  "₀", ":",
                                       "_", ";", "⦃",     "⦄",   "1",  "enc", "\n"};
  g_autoptr(GRand) random = g_rand_new_with_seed(1);
  guint n_accepted = 0;
  for (guint i = 0; i < 60000; i++) {
    g_autoptr(GString) input = g_string_new(NULL);
    for (int n = g_rand_int_range(random, 1, 9); n > 0; n--)
      g_string_append(input, pieces[g_rand_int_range(random, 0, G_N_ELEMENTS(pieces))]);
    g_autoptr(SlLabel) label = sl_label_parse(input->str, NULL);
    if (!label)
      continue;
    n_accepted++;
    g_autofree char *shown = sl_label_from_expression(label->text);
    g_autoptr(SlLabel) again = sl_label_parse(shown, NULL);
    g_assert_cmpstr(again ? again->text : shown, ==, label->text);
  }
  g_assert_cmpuint(n_accepted, >, 1000);
}

static void test_guesses_sorts(void) {
  g_autoptr(SlModel) model =
      load_good_text("(defprotocol p basic (defrole r (vars (n text)) (trace (send n))) (defrole s "
                     "(vars (v data) (z mesg)) (trace (recv (cat v z)))))");
  SlForm role = sl_form_at(model, (SlFormId){SL_FORM_ROLE, 0, 0});
  for (guint is_received = 0; is_received < 2; is_received++) {
    g_autoptr(SlLabel) label =
        sl_label_parse("c: {|n, v, a, m, z, kx, nb|}q, {|n|}pubk(who), w^-1", NULL);
    g_autoptr(GString) guesses = g_string_new(NULL);
    sl_label_guess_sorts(label, &role, is_received);
    for (guint i = 0; i < label->variables.length; i++)
      g_string_append_printf(guesses, "%s%s ", label->variables.items[i].is_new ? "" : "old:",
                             label->variables.items[i].sort);
    g_assert_cmpstr(guesses->str, ==,
                    is_received ? "chan old:text data name mesg mesg skey text skey name akey "
                                : "chan old:text data name text text skey text skey name akey ");
  }
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/edit/labels/reads-both-notations", test_reads_both_notations);
  g_test_add_func("/edit/labels/refuses-with-a-reason", test_refuses_with_a_reason);
  g_test_add_func("/edit/labels/random-input-round-trips", test_random_input_round_trips);
  g_test_add_func("/edit/labels/guesses-sorts", test_guesses_sorts);
  return g_test_run();
}
