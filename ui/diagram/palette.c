/* The hues are Okabe and Ito's, which colour-blind readers can tell apart, made darker or lighter
 * until they read well as text. */
#include "ui/diagram/pen.h"

#define RGB(hex)                                                                                   \
  { ((hex) >> 16) / 255.0, ((hex) >> 8 & 0xff) / 255.0, ((hex)&0xff) / 255.0 }

#define PALETTE(text, muted, state, adversary, different, alert, new, selection, paper, faded)     \
  {                                                                                                \
    {RGB(text),  RGB(muted), RGB(state),     RGB(adversary), RGB(different),                       \
     RGB(alert), RGB(new),   RGB(selection), RGB(paper)},                                          \
        faded                                                                                      \
  }

const SlPalette *sl_palette(bool dark, bool high_contrast) {
  static const SlPalette palettes[2][2] = {
      {PALETTE(0x1a1a1a, 0x5e5c64, 0x0062a0, 0x8f3f73, 0xb35400, 0xc4340a, 0x007a58, 0x3584e4,
               0xffffff, 0.58),
       PALETTE(0x000000, 0x303030, 0x004875, 0x6b2353, 0x853e00, 0x9c2200, 0x005a41, 0x1a5fb4,
               0xffffff, 0.7)},
      {PALETTE(0xf2f2f2, 0xb0afb5, 0x6cc1f0, 0xe3a0c7, 0xf5b942, 0xff8a65, 0x45d6ab, 0x78aeed,
               0x1e1e1e, 0.52),
       PALETTE(0xffffff, 0xdedede, 0x9bd7f8, 0xf2c2de, 0xffd27a, 0xffab91, 0x7deccb, 0x99c1f1,
               0x000000, 0.68)},
  };
  return &palettes[dark][high_contrast];
}

SlColor sl_color_of_run(const SlTextColors *colors, const SlRun *run) {
  if (run->font.style & SL_STYLE_DIFFERENT)
    return colors->different;
  return run->font.style & SL_STYLE_MUTED ? colors->muted : colors->plain;
}
