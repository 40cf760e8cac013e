; Text that means something to XML, Pango, DOT or TeX, in every place that a figure shows.
(herald "<script>a & b</script>")

(defprotocol awkward basic
  (defrole a<b&c_d%
    (vars (n_1 text) (k skey))
    (trace
      (init "<b>&amp;")
      (send (enc "say \"hi\" it's" n_1 k))
      (send "100% a_b $#^~")
      (send "\\N \\end{x} }{")
      (send "é ß þ 中"))
    (uniq-orig n_1)))

(defskeleton awkward (vars) (defstrand a<b&c_d% 5))
