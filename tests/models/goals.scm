;; Needham-Schroeder with goals. The responder is wrong about who it is that the initiator spoke to.
(defprotocol ns basic
  (defrole init
    (vars (a b name) (na nb text))
    (trace (send (enc na a (pubk b))) (recv (enc na nb (pubk a))) (send (enc nb (pubk b)))))
  (defrole resp
    (vars (a b name) (na nb text))
    (trace (recv (enc na a (pubk b))) (send (enc na nb (pubk a))) (recv (enc nb (pubk b))))))

(defgoal ns
  (forall ((z strd) (a b name) (na text))
    (implies
      (and (strand init z 3 (a a) (b b) (na na)) (non (privk a)) (non (privk b)) (uniq na))
      (exists ((y strd)) (and (strand resp y 2 (a a) (na na)) (prec y 1 z 1))))))

(defgoal ns
  (forall ((z strd) (a b name) (nb text))
    (implies
      (and (p "resp" z 3) (p "resp" "a" z a) (p "resp" "b" z b) (p "resp" "nb" z nb)
           (non (privk a)) (uniq-at nb z 1))
      (exists ((y strd)) (and (p "init" y 3) (p "init" "b" y b))))))

(defgoal ns
  (forall ((z y strd) (a b name) (na text))
    (implies
      (and (strand init z 3 (a a) (b b) (na na)) (listener y na)
           (non (privk a)) (non (privk b)) (uniq na))
      (false))))
