<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/strandloom/Strandloom">
    <file>style.css</file>
    <file>panels/cpsa.lang</file>
    <file>editing/label-editor.ui</file>
    <file>panels/banner.ui</file>
    <file>panels/playback.ui</file>
    <file>panels/source-pane.ui</file>
    <file>panels/stage.ui</file>
    <file>panels/start-page.ui</file>
    <file>window/export-popover.ui</file>
    <file>window/menus.ui</file>
    <file>window/window.ui</file>
    <file>examples/diffie-hellman.scm</file>
    <file>examples/envelope-flawed.scm</file>
    <file>examples/envelope.scm</file>
    <file>examples/needham-schroeder-lowe.scm</file>
    <file>examples/needham-schroeder.scm</file>
    <file>examples/otway-rees.scm</file>
    <file>examples/signed-diffie-hellman.scm</file>
    <file>examples/wrap-decrypt-flawed.scm</file>
    <file>examples/wrap-decrypt.scm</file>
    <file>examples/yahalom.scm</file>
  </gresource>
</gresources>
