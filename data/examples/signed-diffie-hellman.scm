;;; Diffie-Hellman in which each side signs both halves of the key and names
;;; its peer.  A signing key may be stolen, but only one that is stolen before
;;; the run ends is of any use: that is forward secrecy.

(herald "Signed Diffie-Hellman" (algebra diffie-hellman))

(defprotocol signed-diffie-hellman diffie-hellman
  (defrole initiator
    (vars (a b name) (x rndx) (y expt))
    (trace
      (send (exp (gen) x))
      (recv (enc "reply" (exp (gen) y) (exp (gen) x) a (privk b)))
      (send (enc "confirm" (exp (gen) x) (exp (gen) y) b (privk a))))
    (uniq-gen x))
  (defrole responder
    (vars (a b name) (y rndx) (x expt))
    (trace
      (recv (exp (gen) x))
      (send (enc "reply" (exp (gen) y) (exp (gen) x) a (privk b)))
      (recv (enc "confirm" (exp (gen) x) (exp (gen) y) b (privk a))))
    (uniq-gen y))
  (defrole theft
    (vars (p name))
    (trace
      (recv p)
      (send (privk p)))
    (uniq-orig (privk p))))

(defgoal signed-diffie-hellman
  (forall ((i t l strd) (b name) (x rndx) (y expt))
    (implies
      (and (strand initiator i 3 (b b) (x x) (y y))
           (strand theft t 2 (p b))
           (prec i 2 t 0)
           (listener l (exp (gen) (mul x y))))
      (false)))
  (comment "Forward secrecy: the key stays secret if b's is stolen afterwards."))

(defskeleton signed-diffie-hellman
  (vars (b name) (x rndx) (y expt))
  (defstrand initiator 3 (b b) (x x) (y y))
  (defstrand theft 2 (p b))
  (deflistener (exp (gen) (mul x y)))
  (comment "Can the key leak if b's may be stolen at any time?"))

(defskeleton signed-diffie-hellman
  (vars (a b name))
  (defstrand responder 3 (a a) (b b))
  (non-orig (privk a) (privk b))
  (comment "The responder finishes. What else happened?"))
