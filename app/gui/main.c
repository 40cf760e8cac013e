#include "app/gui/application.h"

#include <glib/gi18n.h>
#include <locale.h>

int main(int argc, char **argv) {
  (void)setlocale(LC_ALL, "");
  bindtextdomain("strandloom", SL_LOCALEDIR);
  bind_textdomain_codeset("strandloom", "UTF-8");
  textdomain("strandloom");
  g_set_application_name("Strandloom");
  g_autoptr(AdwApplication) application = sl_application_new();
  return g_application_run(G_APPLICATION(application), argc, argv);
}
