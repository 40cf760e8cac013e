;;; Diffie-Hellman with the other features of CPSA 4.

(defprotocol vault diffie-hellman
  (defrole make
    (vars (x rndx) (l locn) (c chan))
    (trace (stor l x) (send c (exp (gen) x)))
    (uniq-gen x))
  (defrole seal
    (vars (y rndx) (x expt) (n text) (c chan))
    (trace
      (recv c (exp (gen) x))
      (send (cat (exp (gen) y) (enc n (exp (gen) (mul x y))))))
    (uniq-gen y)
    (uniq-orig n))
  (defrole dump
    (vars (x rndx) (l locn))
    (trace (load l x) (send x)))
  (defrule kept
    (forall ((z strd) (x rndx))
      (implies (and (fact kept x) (p "dump" "x" z x) (p "dump" z 2)) (false)))))

(defskeleton vault
  (vars (x rndx) (n text) (c chan))
  (defstrand make 2 (x x) (c c))
  (defstrand seal 2 (x x) (n n) (c c))
  (deflistener n)
  (facts (kept x))
  (comment "The rule keeps the exponent in its location."))

(defprotocol open-vault diffie-hellman
  (defrole make
    (vars (x rndx) (c chan))
    (trace (send c (exp (gen) x)) (recv "dump") (send x))
    (uniq-gen x))
  (defrole seal
    (vars (y rndx) (x expt) (n text) (c chan))
    (trace
      (recv c (exp (gen) x))
      (send (cat (exp (gen) y) (enc n (exp (gen) (mul x y))))))
    (uniq-gen y)
    (uniq-orig n)))

(defgoal open-vault
  (forall ((z w strd) (x expt) (n text) (c chan))
    (implies
      (and (strand seal z 2 (x x) (n n) (c c)) (auth c) (listener w n))
      (exists ((m strd) (u rndx)) (and (strand make m 3 (x u)) (= x u)))))
  (comment "Only the owner's disclosure opens it."))

(defprotocol oracle diffie-hellman
  (defrole hide
    (vars (x z rndx))
    (trace (send (exp (gen) (mul x z))) (recv (exp (gen) x)))
    (uniq-gen x)
    (non-orig z))
  (defrole unblind
    (vars (z rndx) (y expt))
    (trace (recv (exp (gen) y)) (send (exp (gen) (mul y (rec z)))))))

(defskeleton oracle
  (vars (x z rndx))
  (defstrand hide 2 (x x) (z z))
  (comment "The oracle may be used any number of times, so this has no end."))

(defprotocol two-way diffie-hellman
  (defrole say (vars (a b name) (n text)) (trace (send (enc n a (bltk a b)))))
  (defrole hear (vars (a b c name) (n text)) (trace (recv (enc n c (bltk a b))))))

(defskeleton two-way
  (vars (a b name))
  (defstrand hear 1 (a a) (b b))
  (non-orig (bltk b a))
  (comment "Either end may have spoken."))
