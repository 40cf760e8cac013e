/* Lays out a bundle of 500 nodes, and pans over it in a window of 1280 × 800. */
#include "tests/benchmarks/benchmark.h"
#include "tests/diagram/scenes.h"
#include "ui/diagram/address.h"
#include "ui/diagram/cairo-pen.h"

#define ROUNDS 100 /* of five nodes each */
#define WIDTH 1280
#define HEIGHT 800
#define FRAMES 60

/* A device steps through states, and each is announced to a strand that then observes it. */
static SlModel *make_chain(void) {
  g_autoptr(GString) text = g_string_new(
      "(defprotocol p basic (defrole on (vars (n text)) (trace (init n)))"
      " (defrole step (vars (n m text) (k skey)) (trace (tran n m) (send (enc \"now\" m k))))"
      " (defrole see (vars (m text) (k skey))"
      "  (trace (recv (enc \"now\" m k)) (obsv m) (send (hash m k)))))"
      "(defbundle p (vars (k skey) (n0");
  for (guint i = 1; i <= ROUNDS; i++)
    g_string_append_printf(text, " n%u", i);
  g_string_append(text, " text)) (defstrand on 1 (n n0))");
  for (guint i = 1; i <= ROUNDS; i++) {
    guint step = 2 * i - 1;
    g_string_append_printf(
        text,
        "(defstrand step 2 (n n%u) (m n%u) (k k)) (defstrand see 3 (m n%u) (k k))"
        "(messages ((%u 1) (%u 0))) (leadsto ((%u 0) (%u 0)) ((%u 0) (%u 1)))\n",
        i - 1, i, i, step, step + 1, i > 1 ? step - 2 : 0, step, step, step + 1);
  }
  return load_good_text(g_string_append_c(text, ')')->str);
}

static void lay_out(void *exhibit) {
  sl_picture_unref(sl_picture_new(exhibit, &(SlView){0}));
}

typedef struct {
  const SlScene *scene;
  SlPainter *painter;
  cairo_t *cr;
  double zoom;
  SlPoint center;
} Window;

static void paint(void *data) {
  const Window *window = data;
  cairo_t *cr = window->cr;
  double width = WIDTH / window->zoom, height = HEIGHT / window->zoom;
  SlRect visible = {window->center.x - width / 2, window->center.y - height / 2, width, height};
  SlLook look = {.palette = sl_palette(false, false), .visible = &visible};
  cairo_identity_matrix(cr);
  sl_set_source_color(cr, look.palette->inks[SL_INK_PAPER]);
  cairo_paint(cr);
  cairo_scale(cr, window->zoom, window->zoom);
  cairo_translate(cr, -visible.x, -visible.y);
  sl_painter_paint(window->painter, cr, &look);
}

/* The slowest of the frames on a pan from node to node, through the whole diagram. */
static void measure_pan(Window *window, const char *what, double zoom) {
  double slowest = 0;
  window->zoom = zoom;
  for (guint frame = 0; frame < FRAMES; frame++) {
    SlTarget node = sl_target_at(SL_TARGET_NODE, (SlNode){frame * 2 * ROUNDS / FRAMES, 0});
    window->center = sl_rect_center(sl_scene_find(window->scene, node)->bounds);
    double time = benchmark_median(paint, window);
    slowest = MAX(slowest, time);
  }
  benchmark_report(what, slowest, 16);
}

int main(void) {
  g_autoptr(SlModel) model = make_chain();
  SlSubject subject = sl_subject_at(model, (SlAddress){SL_SUBJECT_BUNDLE, 0, 0});
  g_autoptr(SlPicture) picture = picture_of(subject, (SlView){0});
  g_assert_cmpuint(sl_skeleton_count_nodes(picture->shown->graph), >=, 500);
  g_assert_null(find_collision(picture->scene));
  benchmark_report("Lay out a diagram of 501 nodes, and its timeline",
                   benchmark_median(lay_out, picture->exhibit), 100);

  cairo_surface_t *surface = cairo_image_surface_create(CAIRO_FORMAT_RGB24, WIDTH, HEIGHT);
  g_autoptr(SlPainter) painter = sl_painter_new(picture->scene);
  Window window = {picture->scene, painter, cairo_create(surface), 1, {0, 0}};
  SlRect bounds = picture->scene->bounds;
  measure_pan(&window, "Paint the slowest frame of a pan over it, at 100%", 1);
  measure_pan(&window, "The same at 25%", 0.25);
  measure_pan(&window, "The same, zoomed to fit",
              MIN(WIDTH / bounds.width, HEIGHT / bounds.height));
  cairo_destroy(window.cr);
  cairo_surface_destroy(surface);
  return 0;
}
