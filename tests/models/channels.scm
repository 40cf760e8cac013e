;; An order goes to a shop on a channel, and the shop signs a receipt.
(defprot shop basic
  (vars (c chan) (a s name) (n text) (price amount))
  (msg buyer shop (chmsg c (order a price n)))
  (msg shop buyer (sig (digest n) price (privk s)))
  (assume buyer (uniq-orig n))
  (lang (amount atom) (order (tuple 3)) (sig sign) (digest hash))
  (defrule shops-keep-their-keys
    (forall ((z strd) (s name))
      (implies (and (p "buyer" "s" z s) (fact trusted s)) (non (privk s))))))

(defskeleton shop (vars (c chan)) (defstrand shop 1 (c c)) (auth c))
(defskeleton shop (vars (c chan) (n text)) (defstrand buyer 1 (c c) (n n)) (deflistener n) (conf c))
(defskeleton shop (vars (n text)) (defstrand buyer 1 (n n)) (deflistener n))
(defskeleton shop (vars (s name)) (defstrand buyer 2 (s s)) (facts (trusted s)))
